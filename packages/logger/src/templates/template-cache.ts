import { detached, interned } from "../runtime/detached.js";
import { MessageTemplate } from "./message-template.js";
import { hasBrace } from "./parse.js";

const TEMPLATES_PER_GENERATION = 1000;
const LONGEST_CACHED_TEMPLATE = 2048;

// Two generations: templates in use move on to the new one, and one-off templates fall away.
// Null stands for a text that was seen once. Keeping each one-off template would double its cost in collections.
let current = new Map<string, MessageTemplate | null>();
let previous = new Map<string, MessageTemplate | null>();

/** Parses a template, or finds it parsed. */
export function templateFor(text: string): MessageTemplate {
  const known = current.get(text);
  if (known !== undefined) return known ?? parseAndKeep(text, true);
  if (text === "" || hasBrace(text) || isDrawn() || previous.has(text)) return parseAndKeep(text, false);
  return MessageTemplate.oneOff(detached(text));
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
  }
  // A map would keep the key of the first sight, which is slower to compare.
  if (isSeenLately) current.delete(text);
  current.set(template.text, earlier === undefined ? null : template);
  return template;
}
