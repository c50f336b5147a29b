import { lent, PackedTexts, SHORTEST_PACKED } from "@hushlog/logger/internal/rendering";
import { lengthOf } from "@hushlog/logger/internal/runtime";
import { isSequence, type Value } from "@hushlog/logger/internal/values";
import { type ByteScan, EVENT_CHARACTERS, MOST_TEXTS } from "./byte-scan.js";

/** Fewer texts are mostly seen before, and cost less one by one. */
const FEWEST_TEXTS = 24;
/** After a small event, as many with the same properties as have been small in a row are taken to be small too. */
const MOST_SKIPPED = 255;
const ASCII = /^[\0-\x7f]*$/;

/** Kept for each set of property names. */
export interface PackingHistory {
  eventsToSkip: number;
  lastSkipped: number;
}

/** Copies as many of an event's texts as are ASCII and fit, at once, and lends the copy to the formatter. */
export function packTexts(
  values: readonly Value[],
  history: PackingHistory,
  scan: ByteScan,
): PackedTexts | undefined {
  const { starts } = scan;
  let texts: string[] = [];
  gather(values, texts, starts);
  if (texts.length < FEWEST_TEXTS) {
    history.eventsToSkip = history.lastSkipped = Math.min(2 * history.lastSkipped + 1, MOST_SKIPPED);
    return undefined;
  }
  history.lastSkipped = 0;
  let joined = texts.join(" ");
  if (!scan.copy(joined)) {
    const plain = texts.filter((text) => ASCII.test(text));
    texts = [];
    gather(plain, texts, starts);
    joined = texts.join(" ");
    if (texts.length === 0 || !scan.copy(joined)) return undefined;
  }
  scan.judgeEach(texts.length);
  lent.texts = new PackedTexts(texts, joined, scan);
  return lent.texts;
}

function gather(values: readonly Value[], texts: string[], starts: Int32Array): void {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "string") add(value, texts, starts);
    else if (typeof value === "object" && value !== null) {
      const inner = isSequence(value) ? value : value.kind === "structure" ? value.values : undefined;
      if (inner !== undefined) gather(inner, texts, starts);
    }
  }
}

function add(text: string, texts: string[], starts: Int32Array): void {
  const length = lengthOf(text);
  const count = texts.length;
  const next = starts[count] + length + 1;
  if (length < SHORTEST_PACKED || next > EVENT_CHARACTERS || count >= MOST_TEXTS) return;
  // V8 calls out for a `push` that has once changed the kind of a list.
  texts[count] = text;
  starts[count + 1] = next;
}
