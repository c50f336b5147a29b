import { lengthOf } from "../../runtime/length-of.js";
import type { ByteWriter } from "../byte-writer.js";
import { QUOTE } from "./punctuation.js";

/** A shorter text is read faster than it is looked up. */
export const SHORTEST_PACKED = 4;
const LOOK_AHEAD = 32;
/** After this many texts that it does not hold, a pack is taken to be another event's. */
const MOST_MISSES = 32;

/** ASCII texts in bytes, side by side. */
export interface TextCopy {
  /** It goes on for at least eight bytes after the last text. */
  readonly view: DataView;
  /** Where each text starts, a byte past the end of the one before. */
  readonly starts: Int32Array;
  /** By text: odd if JSON would escape nothing in it. */
  readonly verdicts: Uint8Array;
}

/**
 * The texts of one event, in the order of a walk. Reading a string costs more than anything that is done with it,
 * so the stage that has to read them all lends its copy to the formatter.
 */
export class PackedTexts {
  #next = 0;
  #misses = 0;

  constructor(
    readonly texts: readonly string[],
    readonly joined: string,
    readonly copy: TextCopy,
  ) {}

  /** Where the text is, or -1. It may miss a text that is far from the last one found, but never gives a wrong one. */
  find(text: string): number {
    const next = this.#next < this.texts.length ? this.#next : 0;
    const index = this.texts[next] === text ? next : this.#search(text, next);
    if (index >= 0) this.#next = index + 1;
    return index;
  }

  /** Appends a JSON string literal. False for a text that is not here, or needs an escape. */
  writeJson(text: string, output: ByteWriter): boolean {
    const length = lengthOf(text);
    const index = length < SHORTEST_PACKED ? -1 : this.find(text);
    if (index < 0 || (this.copy.verdicts[index] & 1) === 0) return false;
    output.reserve(length + 10);
    const { view: source, starts } = this.copy;
    const { view } = output;
    const start = starts[index];
    const at = (output.length + 1) | 0;
    // ASCII never forms a NaN, the one number whose bits a copy could change.
    for (let i = 0; i < length; i = (i + 8) | 0)
      view.setFloat64((at + i) | 0, source.getFloat64((start + i) | 0, true), true);
    view.setUint8((at - 1) | 0, QUOTE);
    view.setUint8((at + length) | 0, QUOTE);
    output.length = (at + length + 1) | 0;
    return true;
  }

  #search(text: string, missed: number): number {
    const { texts } = this;
    const { starts } = this.copy;
    const span = lengthOf(text) + 1;
    let index = missed;
    for (let tries = Math.min(texts.length, LOOK_AHEAD); tries > 1; tries--) {
      if (++index === texts.length) index = 0;
      // V8 needs a call to tell two strings apart.
      if (starts[index + 1] - starts[index] === span && texts[index] === text) return index;
    }
    if (++this.#misses > MOST_MISSES + texts.length && lent.texts === this) lent.texts = undefined;
    return -1;
  }
}

/** The pack of the latest event. Its maker replaces it before it changes the copy. */
export const lent: { texts: PackedTexts | undefined } = { texts: undefined };
