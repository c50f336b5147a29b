import { lengthOf } from "../../runtime/length-of.js";
import type { Value } from "../../values/values.js";
import type { ByteWriter } from "../byte-writer.js";
import { FRAGMENT_SLACK, type Fragment } from "../fragment.js";
import { lent, putCopy } from "./lent-copies.js";
import { QUOTE } from "./punctuation.js";

/** A shorter text is read faster than it is looked up. */
export const SHORTEST_PACKED = 4;
const LOOK_AHEAD = 32;
/** After this many texts that it does not hold, a pack is taken to be another event's. */
const MOST_MISSES = 32;

/** ASCII texts in bytes, side by side. */
export interface TextCopy {
  /** It goes on for at least 16 bytes after the last text. */
  readonly view: DataView;
  /** Where each text starts, a byte past the end of the one before. */
  readonly starts: Int32Array;
  /** By text: odd if JSON would escape nothing in it. */
  readonly verdicts: Uint8Array;
}

/** The texts of one large event, in the order of a walk. */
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
    output.reserve(length + 18);
    output.length = putQuoted(this.copy.view, this.copy.starts[index], length, output.view, output.length);
    return true;
  }

  /** Writes the member at `first`, and any that follow it in a run. Returns the index of the last. */
  writeMembers(
    openings: readonly Fragment[],
    values: readonly Value[],
    first: number,
    encoder: { write(value: Value, output: ByteWriter): void },
    output: ByteWriter,
  ): number {
    const end = this.#writeRun(openings, values, first, output);
    if (end > first) return end - 1;
    output.writeFragment(openings[first]);
    encoder.write(values[first], output);
    return first;
  }

  /**
   * Writes members from `first` on, for as long as their values are the next texts here and need no escape.
   * Returns the index of the first that it left. Most of a large event is such runs, which need no search.
   */
  #writeRun(
    openings: readonly Fragment[],
    values: readonly Value[],
    first: number,
    output: ByteWriter,
  ): number {
    const { texts } = this;
    const { view: source, starts, verdicts } = this.copy;
    const { view } = output;
    const room = view.byteLength - FRAGMENT_SLACK;
    let at = output.length | 0;
    let next = this.#next | 0;
    let i = first | 0;
    for (; i < values.length && next < texts.length; i++, next++) {
      const value = values[i];
      if (typeof value !== "string" || value !== texts[next] || (verdicts[next] & 1) === 0) break;
      const opening = openings[i];
      const start = starts[next];
      const length = (starts[next + 1] - start - 1) | 0;
      if (at + opening.length + length > room) break;
      at = putQuoted(source, start, length, view, opening.put(view, at));
    }
    this.#next = next;
    output.length = at;
    return i;
  }

  /**
   * Passes over values from `first` on, for as long as they are the next texts here, with `bit` in their verdict
   * and nothing beside them in `stops`. Returns the index of the first that it left.
   */
  skipRun(
    values: readonly Value[],
    first: number,
    bit: number,
    stops: readonly unknown[] | undefined,
  ): number {
    const { texts } = this;
    const { verdicts } = this.copy;
    let next = this.#next | 0;
    let i = first | 0;
    for (; i < values.length && next < texts.length && stops?.[i] === undefined; i++, next++) {
      const value = values[i];
      if (typeof value !== "string" || value !== texts[next] || (verdicts[next] & bit) === 0) break;
    }
    this.#next = next;
    return i;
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

function putQuoted(source: DataView, start: number, length: number, view: DataView, at: number): number {
  view.setUint8(at, QUOTE);
  putCopy(source, start, length, view, (at + 1) | 0);
  view.setUint8((at + length + 1) | 0, QUOTE);
  return (at + length + 2) | 0;
}
