import { stringOf, type Value } from "@hushlog/logger/internal/values";
import { reportValue } from "../detectors/keyed-values.js";
import { SECRET_KEYS } from "../keys/secret-keys.js";
import { looksGenerated } from "../keys/value-looks.js";
import { type Finding, type Range, Scan } from "../scanning/detector.js";
import { type Literal, readLiterals } from "./literals.js";
import { FLAG, type Judge, type Mark, pairsAmong, type RecordKind } from "./marks.js";

/** `ranges` count in the string as it reads with its escapes undone. */
function reportInside(
  scan: Scan,
  { start, locate }: Literal,
  ranges: readonly (Range & Partial<Finding>)[],
): void {
  const at = (offset: number): number => start + (locate?.(offset) ?? offset);
  for (const { start: from, end: to, kind = SECRET_KEYS, quote } of ranges)
    scan.report(at(from), at(to), kind, quote && { start: at(quote.start), end: at(quote.end) });
}

function report(scan: Scan, literal: Literal, mark: Mark | undefined): void {
  const { start, end, parts, keys, quote } = literal;
  if (mark === undefined) return;
  if (typeof mark === "function") {
    for (const [index, part] of parts?.entries() ?? []) report(scan, part, mark(keys?.[index] ?? index));
  } else if (!("operator" in mark)) {
    reportInside(scan, literal, mark);
  } else if (parts === undefined || mark.accepts === undefined) reportValue(scan, mark, start, end, quote);
  else for (const part of parts) if (part.parts === undefined) report(scan, part, mark);
}

/** The second half of an item that is a pair, or the item after a flag or, if it looks like a secret, after a name. */
function reportNamedItem(scan: Scan, item: Literal, previous: Value | undefined, judge: Judge): void {
  const isPair = item.keys === undefined && item.parts?.length === 2;
  const [name, held] = isPair ? [item.parts[0].value, item.parts[1]] : [previous, item];
  const text = stringOf(held.value) ?? "";
  if (typeof name !== "string" || FLAG.test(text)) return;
  if (isPair || name[0] === "-" || (/^[\w-]+$/.test(name) && looksGenerated(text)))
    report(scan, held, judge(name));
}

/** Holds the objects and lists that are written out in a text to the rules for real ones. */
export function reportLiterals(
  scan: Scan,
  kindsFor: (keys: readonly string[]) => readonly RecordKind[],
  markItems: (items: readonly Value[], judge: Judge) => Mark | undefined,
  judge: Judge,
): void {
  readLiterals(scan, (literal) => {
    const { keys, parts = [], value } = literal;
    if (typeof value === "string") {
      const inner = new Scan(value);
      reportLiterals(inner, kindsFor, markItems, judge);
      reportInside(scan, literal, inner.findings);
      return;
    }
    if (keys === undefined) {
      report(scan, literal, markItems(value as Value[], judge));
      for (const [index, part] of parts.entries())
        reportNamedItem(scan, part, parts[index - 1]?.value, judge);
      return;
    }
    for (const { nameIndex, valueIndex, kind } of pairsAmong(keys, kindsFor(keys)))
      if (!kind.skipsText)
        report(scan, parts[valueIndex], kind.read(parts[nameIndex].value, parts[valueIndex].value, judge));
  });
}
