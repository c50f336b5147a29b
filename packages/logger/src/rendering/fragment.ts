import { utf8Length, utf8Of } from "../runtime/bytes.js";
import { detached } from "../runtime/detached.js";
import { copyToScratch, SCRATCH_CHARACTERS, scratchView } from "./utf8-scratch.js";

/** A copy writes up to this many bytes past a fragment's end. */
export const FRAGMENT_SLACK = 24;

/** A fraction, so that V8 stores every fragment's words the same way. */
const FILLER = 0.5;
const NO_WORDS = [FILLER];

const MOST_SHARED = 4096;
const LONGEST_SHARED = 64;
const sharedFragments = new Map<string, Fragment>();

/**
 * Bytes that are written often, packed eight to a number so that they are copied in an eighth of the steps.
 * Valid UTF-8 never forms a NaN, the one number whose bits a copy could change.
 */
export class Fragment {
  /** For a text that many shapes have, such as a key: one copy of it stays in the processor's cache. */
  static shared(text: string): Fragment {
    let fragment = sharedFragments.get(text);
    if (fragment !== undefined) return fragment;
    fragment = new Fragment(text);
    if (sharedFragments.size >= MOST_SHARED) sharedFragments.clear();
    if (text.length <= LONGEST_SHARED) sharedFragments.set(detached(text), fragment);
    return fragment;
  }

  // Declared only, so that V8 knows them for numbers and checks nothing when it reads them.
  declare readonly length: number;
  // Most fragments are keys that fit in these two, and then need no loop.
  declare readonly first: number;
  declare readonly second: number;
  /** In threes. */
  declare readonly rest: readonly number[];

  constructor(text: string) {
    const fitsScratch = text.length <= SCRATCH_CHARACTERS;
    this.length = fitsScratch ? copyToScratch(text) : utf8Length(text);
    const view = fitsScratch ? scratchView : paddedCopyOf(text);
    this.first = view.getFloat64(0, true);
    this.second = view.getFloat64(8, true);
    this.rest = this.length > 16 ? wordsOf(view, this.length) : NO_WORDS;
  }

  /** Returns where it ends. */
  put(view: DataView, start: number): number {
    const { length } = this;
    view.setFloat64(start, this.first, true);
    if (length > 8) {
      view.setFloat64((start + 8) | 0, this.second, true);
      if (length > 16) putWords(this.rest, view, (start + 16) | 0);
    }
    return (start + length) | 0;
  }
}

function wordsOf(view: DataView, length: number): number[] {
  const words = [FILLER];
  for (let at = 16, count = 0; at < length || count % 3 > 0; at += 8)
    words[count++] = at < length ? view.getFloat64(at, true) : FILLER;
  return words;
}

/** Three stores share the loop's checks, which cost more than one. */
function putWords(words: readonly number[], view: DataView, start: number): void {
  for (let i = 0, at = start | 0; i < words.length; i += 3, at = (at + 24) | 0) {
    view.setFloat64(at, words[i], true);
    view.setFloat64((at + 8) | 0, words[i + 1], true);
    view.setFloat64((at + 16) | 0, words[i + 2], true);
  }
}

function paddedCopyOf(text: string): DataView {
  const bytes = utf8Of(text + " ".repeat(8));
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
