import { lent, PackedTexts, SHORTEST_PACKED } from "@hushlog/logger/internal/rendering";
import { isSequence, type Value } from "@hushlog/logger/internal/values";
import { type ByteScan, EVENT_CHARACTERS, MOST_TEXTS } from "./byte-scan.js";

/** Fewer characters are mostly seen before, and cost less one by one. */
const FEWEST_CHARACTERS = 48;
const ASCII = /^[\0-\x7f]*$/;

export function isWorthPacking(message: string, values: readonly Value[]): boolean {
  let characters = message.length;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "string") characters += value.length;
    else if (typeof value === "object" && value !== null) return true;
  }
  return characters >= FEWEST_CHARACTERS;
}

/** Copies as many of an event's texts as are ASCII and fit, at once, and lends the copy to the formatter. */
export function packTexts(
  message: string,
  values: readonly Value[],
  scan: ByteScan,
): PackedTexts | undefined {
  lent.texts = undefined;
  let texts: string[] = [];
  const { starts } = scan;
  let joined = gather(values, texts, starts, message === "" ? "" : gather([message], texts, starts, ""));
  if (joined.length < FEWEST_CHARACTERS) return undefined;
  if (!scan.copy(joined)) {
    const plain = texts.filter((text) => ASCII.test(text));
    texts = [];
    joined = gather(plain, texts, starts, "");
    if (texts.length === 0 || !scan.copy(joined)) return undefined;
  }
  scan.judge(texts.length);
  lent.texts = new PackedTexts(texts, joined, scan);
  return lent.texts;
}

function gather(values: readonly Value[], texts: string[], starts: Int32Array, before: string): string {
  let joined = before;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "string") {
      const end = joined.length + value.length;
      if (value.length < SHORTEST_PACKED || end > EVENT_CHARACTERS || texts.length === MOST_TEXTS) continue;
      starts[texts.push(value)] = end;
      joined += value;
    } else if (typeof value === "object" && value !== null) {
      const inner = isSequence(value) ? value : value.kind === "structure" ? value.values : undefined;
      if (inner !== undefined) joined = gather(inner, texts, starts, joined);
    }
  }
  return joined;
}
