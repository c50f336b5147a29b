import { isAlphanumeric, isDigit } from "../scanning/characters.js";
import type { Range } from "../scanning/detector.js";

/** This much of a value's start counts as the value where an ellipsis follows, as in an error that quotes it. */
export const SHORTEST_CUT = 12;
const MOST_READINGS = 32;
const PADDING = 0x3d;

/** The places of known values in one text. */
export class Hits {
  readonly ranges: Range[] = [];
  #charactersRead = 0;

  constructor(
    readonly text: string,
    /** Whether a value with white space in it is passed over. */
    private readonly sparesPhrases: boolean,
  ) {}

  /** How many characters of `needle` stand at `start`. Throws once the text has been read many times over. */
  agreement(needle: string, start: number): number {
    const { text } = this;
    const most = Math.min(needle.length, text.length - start);
    let length = 0;
    while (length < most && needle.charCodeAt(length) === text.charCodeAt(start + length)) length++;
    this.#charactersRead += length;
    if (this.#charactersRead > MOST_READINGS * text.length + 65_536)
      throw new RangeError("The text is too tangled.");
    return length;
  }

  addWhole(start: number, end: number): void {
    const { text } = this;
    const isInDigits =
      (start > 0 && isDigit(text.charCodeAt(start - 1))) ||
      (end < text.length && isDigit(text.charCodeAt(end)));
    // A number that is part of a longer one is another number.
    if (isInDigits && /^\d+$/.test(text.slice(start, end))) return;
    if (!this.sparesPhrases || !/\s/.test(text.slice(start, end))) this.#add(start, end);
  }

  /** The text agrees with the start of a value, and no further than `end`. */
  addStart(start: number, end: number): void {
    const { text } = this;
    if (end - start >= SHORTEST_CUT && /^['"]?(?:\.\.\.|…)/.test(text.slice(end, end + 4)))
      this.addWhole(start, end);
  }

  /** The characters on either side hold some of the value's bits, so the run is taken with it. */
  addBase64(from: number, to: number): void {
    const { text } = this;
    const last = this.ranges.at(-1);
    const taken = last !== undefined && last.start <= from ? last.end : 0;
    if (to <= taken) return;
    let [start, end] = [from, to];
    while (start > taken && isAlphanumeric(text.charCodeAt(start - 1))) start--;
    while (end < text.length && isAlphanumeric(text.charCodeAt(end))) end++;
    while (end < text.length && text.charCodeAt(end) === PADDING) end++;
    this.#add(start, end);
  }

  #add(start: number, end: number): void {
    const last = this.ranges.at(-1);
    if (last !== undefined && start >= last.start && start < last.end) last.end = Math.max(last.end, end);
    else this.ranges.push({ start, end });
  }
}
