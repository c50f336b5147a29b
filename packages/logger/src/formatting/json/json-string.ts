import type { ByteWriter } from "../byte-writer.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** Serilog's escapes, by character code: short ones where it has them, else upper-case `\u00XX`. */
const ESCAPES: string[] = Array.from(
  { length: 0x20 },
  (_, code) => `\\u${code.toString(16).toUpperCase().padStart(4, "0")}`,
);
for (const character of '"\\\n\r\t\f')
  ESCAPES[character.charCodeAt(0)] = JSON.stringify(character).slice(1, -1);

/** A JSON string literal, for text that is encoded once and kept. */
export function quoteJson(text: string): string {
  return `"${text.replace(/["\\\x00-\x1f]/g, (character) => ESCAPES[character.charCodeAt(0)])}"`;
}

/** Appends a JSON string literal, escaping and encoding in one pass. */
export function writeJsonString(text: string, output: ByteWriter): void {
  output.writeByte(QUOTE);
  writeJsonCharacters(text, output);
  output.writeByte(QUOTE);
}

/** The inside of a JSON string literal. */
export function writeJsonCharacters(text: string, output: ByteWriter): void {
  const { length } = text;
  let bytes = output.reserve(length);
  let at = output.length;
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x20 && unit < 0x80 && unit !== QUOTE && unit !== BACKSLASH) {
      bytes[at++] = unit;
      continue;
    }
    output.length = at;
    if (unit < 0x80) {
      output.writeAscii(ESCAPES[unit]);
    } else {
      const start = i;
      while (i + 1 < length && text.charCodeAt(i + 1) >= 0x80) i++;
      output.writeText(text.slice(start, i + 1));
    }
    bytes = output.reserve(length - i);
    at = output.length;
  }
  output.length = at;
}
