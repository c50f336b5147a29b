import type { ByteWriter } from "../byte-writer.js";
import { writeEscaped } from "./escaped-text.js";
import { escapesIn } from "./json-escapes.js";
import { QUOTE } from "./punctuation.js";

const SPACE = 0x20;

/** From this length on, Node's encoder and a scan by words beat a loop over the characters. */
export const LONG_TEXT = 28;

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
