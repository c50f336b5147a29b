import { MessageTemplate } from "./message-template.js";
import { hasBrace } from "./parse.js";

const SLOTS = 4096;
/** Templates in use, by a sample of their text. It spares them a lookup, and a new sentence the hashing of all of it. */
let inUse: (MessageTemplate | undefined)[] | undefined;
/** By slot: whether several templates in use have it. */
const isShared = new Uint8Array(SLOTS);

/** A one-off template for a finished sentence that is not in use; otherwise what is `kept` for the text. */
export function findTemplate(
  text: string,
  kept: ReadonlyMap<string, MessageTemplate | null>,
): MessageTemplate | null | undefined {
  const { length } = text;
  const slot = length && (length * 97 + text.charCodeAt(length >> 1)) & (SLOTS - 1);
  inUse ??= new Array(SLOTS).fill(undefined);
  const latest = inUse[slot];
  if (latest !== undefined && latest.text === text) return latest;
  if (isShared[slot] === 0 && length > 0 && !hasBrace(text) && !isDrawn())
    return MessageTemplate.oneOff(text);
  const known = kept.get(text);
  if (!known) return known;
  if (latest !== undefined) isShared[slot] = 1;
  inUse[slot] = known;
  return known;
}

export function forgetUses(): void {
  inUse?.fill(undefined);
  isShared.fill(0);
}

let lottery = 1;

/**
 * Even noting each finished sentence would cost more than logging it. One in 256 is, so one that repeats soon has
 * its turn. A plain count could fall in step with a loop, and always pass over the same one.
 */
function isDrawn(): boolean {
  lottery = (Math.imul(lottery, 1_664_525) + 1_013_904_223) | 0;
  return lottery >>> 24 === 0;
}
