import { cutPoint } from "../../values/values.js";
import type { ByteWriter } from "../byte-writer.js";
import {
  copyToScratch,
  SCRATCH_CHARACTERS,
  scratchBytes,
  scratchDoubles,
  scratchWords,
} from "../utf8-scratch.js";
import { writeLoneCopy } from "./lent-copies.js";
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

const NEEDS_ESCAPE = /["\\\x00-\x1f]/;
const EACH_TO_ESCAPE = new RegExp(NEEDS_ESCAPE, "g");

/** A JSON string literal, for text that is encoded once and kept. */
export function quoteJson(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return `"${text.replace(EACH_TO_ESCAPE, (character) => ESCAPES[character.charCodeAt(0)])}"`;
}

/** From this length on, Node's encoder and a scan by words beat a loop over the characters. */
export const LONG_TEXT = 28;
const LONGEST_ESCAPE = 6;

/** The room that `putShortString` needs. */
export const SHORT_STRING_ROOM = LONG_TEXT + 4;

/** Appends a JSON string literal. */
export function writeJsonString(text: string, output: ByteWriter): void {
  output.reserve(SHORT_STRING_ROOM);
  const end = putShortString(text, output.view, output.length);
  if (end < 0) writeLongString(text, output);
  else output.length = end;
}

/** The inside of a JSON string literal. */
export function writeJsonCharacters(text: string, output: ByteWriter): void {
  output.reserve(SHORT_STRING_ROOM);
  const end = putPlainAscii(text, output.view, output.length);
  if (end < 0) writeEscaped(text, output);
  else output.length = end;
}

/** The inside of a JSON string literal, for text that is encoded already. */
export function writeEscapedBytes({ bytes, length }: ByteWriter, output: ByteWriter): void {
  output.length = putEscaped(bytes, 0, length, output.reserve(LONGEST_ESCAPE * length), output.length);
}

/** Returns where the literal ends, or -1 for text that is long, needs an escape or is not ASCII. */
export function putShortString(text: string, view: DataView, start: number): number {
  const end = putPlainAscii(text, view, (start + 1) | 0);
  if (end < 0) return end;
  view.setUint8(start, QUOTE);
  view.setUint8(end, QUOTE);
  return (end + 1) | 0;
}

/** The literal of a text that `putShortString` has refused. */
export function writeLongString(text: string, output: ByteWriter): void {
  output.writeByte(QUOTE);
  writeEscaped(text, output);
  output.writeByte(QUOTE);
}

/** One test and one store serve four characters. */
function putPlainAscii(text: string, view: DataView, start: number): number {
  const { length } = text;
  if (length >= LONG_TEXT) return -1;
  for (let i = 0; i < length; i += 4) {
    const a = text.charCodeAt(i);
    const b = i + 1 < length ? text.charCodeAt(i + 1) : SPACE;
    const c = i + 2 < length ? text.charCodeAt(i + 2) : SPACE;
    const d = i + 3 < length ? text.charCodeAt(i + 3) : SPACE;
    const word = a | (b << 8) | (c << 16) | (d << 24);
    if ((a | b | c | d) >= 0x80 || escapesIn(word) !== 0) return -1;
    view.setInt32((start + i) | 0, word, true);
  }
  return (start + length) | 0;
}

function writeEscaped(text: string, output: ByteWriter): void {
  if (writeLoneCopy(text, output)) return;
  let start = 0;
  while (text.length - start > SCRATCH_CHARACTERS) {
    const end = cutPoint(text, start + SCRATCH_CHARACTERS);
    writeEscapedPiece(text.slice(start, end), output);
    start = end;
  }
  writeEscapedPiece(start === 0 ? text : text.slice(start), output);
}

function writeEscapedPiece(text: string, output: ByteWriter): void {
  const size = copyToScratch(text);
  output.reserve(LONGEST_ESCAPE * size + 8);
  const { view } = output;
  let at = output.length | 0;
  let read = 0;
  // The last eight bytes are written whole, and their padding taken back.
  for (; read < size; read = (read + 8) | 0) {
    const word = read >> 2;
    if ((escapesIn(scratchWords[word]) | escapesIn(scratchWords[word + 1])) === 0) {
      view.setFloat64(at, scratchDoubles[read >> 3], IS_LITTLE_ENDIAN);
      at = (at + 8) | 0;
    } else {
      at = putEscaped(scratchBytes, read, read + 8, output.bytes, at) | 0;
    }
  }
  output.length = at - (read - size);
}

function putEscaped(source: Uint8Array, start: number, end: number, bytes: Uint8Array, from: number): number {
  let at = from | 0;
  for (let i = start | 0; i < end; i++) {
    const byte = source[i];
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

/**
 * Not 0 if one of four bytes needs an escape: a subtraction borrows into that byte's top bit.
 * Flipping one bit puts the quote right after the control characters, so one test finds both.
 */
function escapesIn(word: number): number {
  const controlsAndQuotes = (word ^ 0x02020202) - 0x21212121;
  const backslashes = (word ^ 0x5c5c5c5c) - 0x01010101;
  return (controlsAndQuotes | backslashes) & ~word & 0x80808080;
}
