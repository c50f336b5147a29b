import { detached, interned } from "../runtime/detached.js";
import { MessageTemplate, type TemplateDeriver } from "./message-template.js";
import { findTemplate, forgetUses } from "./one-offs.js";
import { hasBrace } from "./parse.js";

const TEMPLATES_PER_GENERATION = 1000;
const LONGEST_CACHED_TEMPLATE = 2048;

// Two generations: templates in use move on to the new one, and one-off templates fall away.
// Null stands for a text that was seen once. Keeping each one-off template would double its cost in collections.
let current = new Map<string, MessageTemplate | null>();
let previous = new Map<string, MessageTemplate | null>();

/** Parses a template, or finds it parsed. */
export function templateFor(text: string): MessageTemplate {
  const known = findTemplate(text, current);
  return known ?? parseAndKeep(text, known === null);
}

const DISTRUSTED: TemplateDeriver<MessageTemplate> = { fromTemplate: (template) => template.distrusted() };

/** For a template that was put together from values, or may be one. */
export function distrustedTemplateFor(text: string): MessageTemplate {
  return templateFor(text).derive(DISTRUSTED);
}

function parseAndKeep(text: string, isSeenLately: boolean): MessageTemplate {
  if (text.length > LONGEST_CACHED_TEMPLATE) return firstSight(text);
  const earlier = isSeenLately ? null : previous.get(text);
  const template = earlier ?? (earlier === null ? MessageTemplate.parse(interned(text)) : firstSight(text));
  if (current.size >= TEMPLATES_PER_GENERATION) {
    previous = current;
    current = new Map();
    forgetUses();
  }
  // A map would keep the key of the first sight, which is slower to compare.
  if (isSeenLately) current.delete(text);
  current.set(template.text, earlier === undefined ? null : template);
  return template;
}

function firstSight(text: string): MessageTemplate {
  const copy = detached(text);
  return copy === "" || hasBrace(copy) ? MessageTemplate.parse(copy, true) : MessageTemplate.oneOff(copy);
}
