import { stringOf, type Value } from "@hushlog/logger/internal/values";
import { reportValue } from "../detectors/keyed-values.js";
import { SECRET_KEYS } from "../keys/secret-keys.js";
import type { Scan } from "../scanning/detector.js";
import { type Literal, readLiterals } from "./literals.js";
import { FLAG, type Judge, type Mark, pairsAmong, type RecordKind } from "./marks.js";

function report(
  scan: Scan,
  { start, end, parts, keys, quote, locate }: Literal,
  mark: Mark | undefined,
): void {
  if (mark === undefined) return;
  if (typeof mark === "function") {
    for (const [index, part] of parts?.entries() ?? []) report(scan, part, mark(keys?.[index] ?? index));
  } else if (!("operator" in mark)) {
    const at = (offset: number): number => start + (locate?.(offset) ?? offset);
    for (const range of mark) scan.report(at(range.start), at(range.end), SECRET_KEYS);
  } else if (parts === undefined || mark.accepts === undefined) reportValue(scan, mark, start, end, quote);
  else for (const part of parts) if (part.parts === undefined) report(scan, part, mark);
}

/** The item after a flag, and the second half of an item that is a pair. */
function reportNamedItem(scan: Scan, item: Literal, previous: Value | undefined, judge: Judge): void {
  const isPair = item.keys === undefined && item.parts?.length === 2;
  const [name, held] = isPair ? [item.parts[0].value, item.parts[1]] : [previous, item];
  if (typeof name === "string" && (isPair || name[0] === "-") && !FLAG.test(stringOf(held.value) ?? ""))
    report(scan, held, judge(name));
}

/** Holds the objects and lists that are written out in a text to the rules for real ones. */
export function reportLiterals(
  scan: Scan,
  kinds: readonly RecordKind[],
  markItems: (items: readonly Value[], judge: Judge) => Mark | undefined,
  judge: Judge,
): void {
  readLiterals(scan, (container) => {
    const { keys, parts = [], value } = container;
    if (keys === undefined) {
      report(scan, container, markItems(value as Value[], judge));
      for (const [index, part] of parts.entries())
        reportNamedItem(scan, part, parts[index - 1]?.value, judge);
      return;
    }
    for (const { nameIndex, valueIndex, kind } of pairsAmong(keys, kinds))
      if (!kind.skipsText)
        report(scan, parts[valueIndex], kind.read(parts[nameIndex].value, parts[valueIndex].value, judge));
  });
}
