import { lengthOf } from "../../runtime/length-of.js";
import type { Value } from "../../values/values.js";
import type { ByteWriter } from "../byte-writer.js";
import type { Fragment } from "../fragment.js";
import { lent, putCopy } from "./lent-copies.js";
import { codeOf, LONGEST_RUN, type MemberRuns, NEXT_TEXT, NO_CODE } from "./member-runs.js";
import { QUOTE } from "./punctuation.js";

/** A shorter text is read faster than it is looked up. */
export const SHORTEST_PACKED = 4;
/** Fewer members cost less one by one than a call into WebAssembly. */
const SHORTEST_RUN = 3;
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
  /** In the same memory. */
  readonly runs: MemberRuns;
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
    // Unlike `===`, this needs no call to find that two strings are one.
    const index = Object.is(this.texts[next], text) ? next : this.#search(text, next);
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

  /** Writes each value after its opening: in runs, which need no search, and between them by `encoder`. */
  writeMembers(
    openings: readonly Fragment[],
    values: readonly Value[],
    encoder: { write(value: Value, output: ByteWriter): void },
    output: ByteWriter,
  ): void {
    const { runs, starts } = this.copy;
    for (let i = 0; i < values.length; ) {
      const firstText = this.#next;
      const count = this.#readRun(values, i);
      if (
        count >= SHORTEST_RUN &&
        runs.write(openings, i, count, starts.byteOffset + 4 * firstText, output)
      ) {
        i += count;
        continue;
      }
      this.#next = firstText;
      for (const end = Math.min(i + count + 1, values.length); i < end; i++) {
        output.writeFragment(openings[i]);
        encoder.write(values[i], output);
      }
    }
  }

  /** Notes the code of each value from `first` on, for as long as it has one, and returns how many they are. */
  #readRun(values: readonly Value[], first: number): number {
    const { texts } = this;
    const { verdicts, runs } = this.copy;
    const { codes } = runs;
    const most = Math.min(values.length - first, LONGEST_RUN);
    let next = this.#next | 0;
    let count = 0;
    for (; count < most; count++) {
      const value = values[(first + count) | 0];
      if (typeof value === "string" && next < texts.length && Object.is(value, texts[next])) {
        if ((verdicts[next] & 1) === 0) break;
        next = (next + 1) | 0;
        codes[count] = NEXT_TEXT;
      } else {
        const code = codeOf(value);
        if (code === NO_CODE) break;
        codes[count] = code;
      }
    }
    this.#next = next;
    return count;
  }

  /**
   * Passes over values from `first` on that have nothing beside them in `stops`, for as long as each is the next
   * text here with `bit` in its verdict, or is a whole number of 31 bits or a literal. Returns the index of the
   * first that it left.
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
    for (; i < values.length && stops?.[i] === undefined; i++) {
      const value = values[i];
      if (typeof value === "string" && next < texts.length && Object.is(value, texts[next])) {
        if ((verdicts[next] & bit) === 0) break;
        next = (next + 1) | 0;
      } else if (codeOf(value) === NO_CODE) break;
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
