import { ByteWriter } from "../byte-writer.js";

const QUOTE = 0x22;
const SPACE = 0x20;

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

/** From this length on, Node's encoder and a scan by words beat a loop over the characters. */
const LONG_TEXT = 32;
const LONGEST_ESCAPE = 6;

/** Appends a JSON string literal. */
export function writeJsonString(text: string, output: ByteWriter): void {
  output.writeByte(QUOTE);
  writeJsonCharacters(text, output);
  // Writing the characters left room for this.
  output.bytes[output.length++] = QUOTE;
}

/** The inside of a JSON string literal. */
export function writeJsonCharacters(text: string, output: ByteWriter): void {
  if (text.length >= LONG_TEXT || !writePlainAscii(text, output)) writeEscaped(text, output);
}

/** False, with nothing appended, for any other text. One test and one store serve four characters. */
function writePlainAscii(text: string, output: ByteWriter): boolean {
  const { length } = text;
  output.reserve(length + 4);
  const { view, length: start } = output;
  for (let i = 0; i < length; i += 4) {
    const a = text.charCodeAt(i);
    const b = i + 1 < length ? text.charCodeAt(i + 1) : SPACE;
    const c = i + 2 < length ? text.charCodeAt(i + 2) : SPACE;
    const d = i + 3 < length ? text.charCodeAt(i + 3) : SPACE;
    const word = a | (b << 8) | (c << 16) | (d << 24);
    if ((a | b | c | d) >= 0x80 || escapeMarks(word) !== 0) return false;
    view.setInt32((start + i) | 0, word, true);
  }
  output.length = start + length;
  return true;
}

const unescaped = new ByteWriter(8192);

function writeEscaped(text: string, output: ByteWriter): void {
  // The spare room lets the last word be read and written whole.
  const source = unescaped.reserve(3 * text.length + 4);
  const size = source.write(text);
  const bytes = output.reserve(LONGEST_ESCAPE * size + 4);
  const from = unescaped.view;
  const to = output.view;
  let at = output.length;
  let i = 0;
  while (i < size) {
    const word = from.getInt32(i, true);
    to.setInt32(at, word, true);
    const marks = escapeMarks(word);
    if (marks === 0) {
      i += 4;
      at += 4;
      continue;
    }
    const plainCount = (31 - Math.clz32(marks & -marks)) >> 3;
    i += plainCount;
    at += plainCount;
    if (i < size) {
      const escaped = ESCAPES[source[i++]];
      for (let j = 0; j < escaped.length; j++) bytes[at++] = escaped.charCodeAt(j);
    }
  }
  // The last word may have reached past the text.
  output.length = at - (i - size);
  unescaped.clear();
}

/** Tests four bytes at once. The lowest top bit that is set marks the first byte that needs an escape. */
function escapeMarks(word: number): number {
  const controls = word - 0x20202020;
  const quotes = (word ^ 0x22222222) - 0x01010101;
  const backslashes = (word ^ 0x5c5c5c5c) - 0x01010101;
  return (controls | quotes | backslashes) & ~word & 0x80808080;
}
