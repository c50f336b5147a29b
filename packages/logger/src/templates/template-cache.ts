import { MessageTemplate } from "./message-template.js";

const TEMPLATES_PER_GENERATION = 1000;
const LONGEST_CACHED_TEMPLATE = 2048;

// Two generations: templates in use move on to the new one, and one-off templates fall away.
let current = new Map<string, MessageTemplate>();
let previous = new Map<string, MessageTemplate>();

/** Parses a template, or finds it parsed. */
export function templateFor(text: string): MessageTemplate {
  return current.get(text) ?? parseAndKeep(text);
}

function parseAndKeep(text: string): MessageTemplate {
  if (text.length > LONGEST_CACHED_TEMPLATE) return MessageTemplate.parse(text);
  const template = previous.get(text) ?? MessageTemplate.parse(text);
  if (current.size >= TEMPLATES_PER_GENERATION) {
    previous = current;
    current = new Map();
  }
  current.set(text, template);
  return template;
}
