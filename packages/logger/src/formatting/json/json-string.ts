import { cutPoint } from "../../events/values.js";
import type { ByteWriter } from "../byte-writer.js";
import { BACKSLASH, QUOTE } from "./punctuation.js";

const SPACE = 0x20;
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Serilog's escapes, by character code: short ones where it has them, else upper-case `\u00XX`. */
const ESCAPES: string[] = Array.from(
  { length: 0x20 },
  (_, code) => `\\u${code.toString(16).toUpperCase().padStart(4, "0")}`,
);
/** What follows the backslash in each short escape. */
const ESCAPE_LETTERS = new Uint8Array(0x80);
for (const character of '"\\\n\r\t\f') {
  const escaped = JSON.stringify(character).slice(1, -1);
  ESCAPES[character.charCodeAt(0)] = escaped;
  ESCAPE_LETTERS[character.charCodeAt(0)] = escaped.charCodeAt(1);
}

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
    if ((a | b | c | d) >= 0x80 || hasEscape(word)) return false;
    view.setInt32((start + i) | 0, word, true);
  }
  output.length = start + length;
  return true;
}

// One fixed buffer, which V8 reads without any lookup. Longer text passes through it in pieces.
const PIECE = 4096;
const unescaped = Buffer.allocUnsafeSlow(3 * PIECE + 4);
const unescapedWords = new Int32Array(unescaped.buffer);

function writeEscaped(text: string, output: ByteWriter): void {
  let start = 0;
  while (text.length - start > PIECE) {
    const end = cutPoint(text, start + PIECE);
    writeEscapedPiece(text.slice(start, end), output);
    start = end;
  }
  writeEscapedPiece(start === 0 ? text : text.slice(start), output);
}

function writeEscapedPiece(text: string, output: ByteWriter): void {
  const size = unescaped.write(text);
  // The last word is written whole, and its padding taken back.
  unescaped[size] = unescaped[size + 1] = unescaped[size + 2] = SPACE;
  const bytes = output.reserve(LONGEST_ESCAPE * size + 4);
  const { view } = output;
  const wordCount = (size + 3) >> 2;
  let at = output.length | 0;
  for (let i = 0; i < wordCount; i++) {
    const word = unescapedWords[i];
    if (hasEscape(word)) {
      at = escapeWord(4 * i, bytes, at) | 0;
    } else {
      view.setInt32(at, word, IS_LITTLE_ENDIAN);
      at = (at + 4) | 0;
    }
  }
  output.length = at - (4 * wordCount - size);
}

function escapeWord(start: number, bytes: Buffer, from: number): number {
  let at = from;
  for (let i = start; i < start + 4; i++) {
    const byte = unescaped[i];
    if (byte >= SPACE && byte !== QUOTE && byte !== BACKSLASH) {
      bytes[at++] = byte;
    } else if (ESCAPE_LETTERS[byte] !== 0) {
      bytes[at++] = BACKSLASH;
      bytes[at++] = ESCAPE_LETTERS[byte];
    } else {
      const escaped = ESCAPES[byte];
      for (let j = 0; j < escaped.length; j++) bytes[at++] = escaped.charCodeAt(j);
    }
  }
  return at;
}

/** Tests four bytes at once: a subtraction borrows into the top bit of a byte that needs an escape. */
function hasEscape(word: number): boolean {
  const controls = word - 0x20202020;
  const quotes = (word ^ 0x22222222) - 0x01010101;
  const backslashes = (word ^ 0x5c5c5c5c) - 0x01010101;
  return ((controls | quotes | backslashes) & ~word & 0x80808080) !== 0;
}
