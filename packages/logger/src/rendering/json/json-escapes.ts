/** Serilog's escapes, by character code: short ones where it has them, else upper-case `\u00XX`. */
export const ESCAPES: string[] = Array.from(
  { length: 0x20 },
  (_, code) => `\\u${code.toString(16).toUpperCase().padStart(4, "0")}`,
);
for (const character of '"\\\n\r\t\f')
  ESCAPES[character.charCodeAt(0)] = JSON.stringify(character).slice(1, -1);

const NEEDS_ESCAPE = /["\\\x00-\x1f]/;
const EACH_TO_ESCAPE = new RegExp(NEEDS_ESCAPE, "g");

/** A JSON string literal, for text that is encoded once and kept. */
export function quoteJson(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return `"${text.replace(EACH_TO_ESCAPE, (character) => ESCAPES[character.charCodeAt(0)])}"`;
}

/**
 * Not 0 if one of four bytes needs an escape: a subtraction borrows into that byte's top bit.
 * Flipping one bit puts the quote right after the control characters, so one test finds both.
 */
export function escapesIn(word: number): number {
  const controlsAndQuotes = (word ^ 0x02020202) - 0x21212121;
  const backslashes = (word ^ 0x5c5c5c5c) - 0x01010101;
  return (controlsAndQuotes | backslashes) & ~word & 0x80808080;
}
