// Reading a string costs more than anything that is done with it, so the stage that has to read them all lends
// its copies in bytes to the formatter.
import type { ByteWriter } from "../byte-writer.js";
import type { PackedTexts } from "./packed-texts.js";

export const COPY_SLOTS = 8;

/** A long ASCII text in bytes, which go on for at least 16 after it. Its maker empties `text` to change them. */
export interface LoneCopy {
  text: string;
  /** True only if neither JSON nor text output would escape anything in it. */
  isPlain: boolean;
  readonly view: DataView;
  readonly start: number;
}

interface Lent {
  /** Those of the latest large event. Their maker replaces them before it changes the bytes. */
  texts: PackedTexts | undefined;
  /** The latest long texts, by their length modulo `COPY_SLOTS`. */
  copies: readonly LoneCopy[] | undefined;
}

export const lent: Lent = { texts: undefined, copies: undefined };

/** Appends a long text as it is. False unless it has been lent, and is plain. */
export function writeLoneCopy(text: string, output: ByteWriter): boolean {
  const { length } = text;
  const copy = lent.copies?.[length & (COPY_SLOTS - 1)];
  if (copy === undefined || !copy.isPlain || !Object.is(copy.text, text)) return false;
  output.reserve(length + 16);
  putCopy(copy.view, copy.start, length, output.view, output.length);
  output.length += length;
  return true;
}

/** Writes up to 15 bytes too many. ASCII never forms a NaN, the one number whose bits a copy could change. */
export function putCopy(source: DataView, start: number, length: number, view: DataView, at: number): void {
  for (let i = 0; i < length; i = (i + 16) | 0) {
    const first = source.getFloat64((start + i) | 0, true);
    const second = source.getFloat64((start + i + 8) | 0, true);
    view.setFloat64((at + i) | 0, first, true);
    view.setFloat64((at + i + 8) | 0, second, true);
  }
}
