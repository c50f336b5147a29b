import { cutPoint } from "../../values/values.js";
import type { ByteWriter } from "../byte-writer.js";
import {
  copyToScratch,
  SCRATCH_CHARACTERS,
  scratchBytes,
  scratchDoubles,
  scratchWords,
} from "../utf8-scratch.js";
import { ESCAPES, escapesIn } from "./json-escapes.js";
import { writeLoneCopy } from "./lent-copies.js";
import { BACKSLASH, QUOTE } from "./punctuation.js";

const SPACE = 0x20;
const LONGEST_ESCAPE = 6;
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** What follows the backslash in each short escape. */
const ESCAPE_LETTERS = Uint8Array.from({ length: 0x80 }, (_, code) =>
  ESCAPES[code]?.length === 2 ? ESCAPES[code].charCodeAt(1) : 0,
);

/** The inside of a JSON string literal, for text that is encoded already. */
export function writeEscapedBytes({ bytes, length }: ByteWriter, output: ByteWriter): void {
  output.length = putEscaped(bytes, 0, length, output.reserve(LONGEST_ESCAPE * length), output.length);
}

/** The inside of a JSON string literal, for a text of any length. */
export function writeEscaped(text: string, output: ByteWriter): void {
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
