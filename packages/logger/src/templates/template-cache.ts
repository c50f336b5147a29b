import { detached, interned } from "../runtime/detached.js";
import { MessageTemplate } from "./message-template.js";
import { hasBrace } from "./parse.js";

const TEMPLATES_PER_GENERATION = 1000;
const LONGEST_CACHED_TEMPLATE = 2048;

// Two generations: templates in use move on to the new one, and one-off templates fall away.
// Null stands for a text that was seen once. Keeping each one-off template would double its cost in collections.
let current = new Map<string, MessageTemplate | null>();
let previous = new Map<string, MessageTemplate | null>();

const SLOTS = 4096;
/** By a sample of its text, whether a template may be in use. It spares a new sentence the hashing of all of it. */
let inUse: Uint8Array | undefined;

/** Parses a template, or finds it parsed. */
export function templateFor(text: string): MessageTemplate {
  const { length } = text;
  const slot =
    length && (length * 97 + text.charCodeAt(length - 1) * 13 + text.charCodeAt(length >> 1)) & (SLOTS - 1);
  inUse ??= new Uint8Array(SLOTS);
  if (inUse[slot] === 0 && length > 0 && !hasBrace(text) && !isDrawn())
    return MessageTemplate.oneOff(detached(text));
  const known = current.get(text);
  if (!known) return parseAndKeep(text, known === null);
  inUse[slot] = 1;
  return known;
}

let lottery = 1;

/**
 * Even noting each finished sentence would cost more than logging it. One in 64 is, so one that repeats soon has
 * its turn. A plain count could fall in step with a loop, and always pass over the same one.
 */
function isDrawn(): boolean {
  lottery = (Math.imul(lottery, 1_664_525) + 1_013_904_223) | 0;
  return lottery >>> 26 === 0;
}

function parseAndKeep(text: string, isSeenLately: boolean): MessageTemplate {
  if (text.length > LONGEST_CACHED_TEMPLATE) return MessageTemplate.parse(detached(text));
  const earlier = isSeenLately ? null : previous.get(text);
  const template = earlier ?? MessageTemplate.parse(earlier === null ? interned(text) : detached(text));
  if (current.size >= TEMPLATES_PER_GENERATION) {
    previous = current;
    current = new Map();
    inUse?.fill(0);
  }
  // A map would keep the key of the first sight, which is slower to compare.
  if (isSeenLately) current.delete(text);
  current.set(template.text, earlier === undefined ? null : template);
  return template;
}
