import { utf8Length, utf8Of } from "../runtime/bytes.js";
import { copyToScratch, SCRATCH_CHARACTERS, scratchView } from "./utf8-scratch.js";

/** A copy writes up to this many bytes past a fragment's end. */
export const FRAGMENT_SLACK = 16;

/**
 * Bytes that are written often, packed eight to a number so that they are copied in an eighth of the steps.
 * Valid UTF-8 never forms a NaN, the one number whose bits a copy could change.
 */
export class Fragment {
  // Declared only, so that V8 knows them for numbers and checks nothing when it reads them.
  declare readonly length: number;
  // Most fragments are keys that fit in these two, and then need no loop.
  declare readonly first: number;
  declare readonly second: number;
  // Starts with a fraction, so that V8 stores every fragment's words the same way.
  readonly rest: number[] = [0.5];

  constructor(text: string) {
    const fitsScratch = text.length <= SCRATCH_CHARACTERS;
    this.length = fitsScratch ? copyToScratch(text) : utf8Length(text);
    const view = fitsScratch ? scratchView : paddedCopyOf(text);
    this.first = view.getFloat64(0, true);
    this.second = view.getFloat64(8, true);
    for (let at = 16; at < this.length; at += 8) this.rest[(at >> 3) - 2] = view.getFloat64(at, true);
  }

  /** Returns where it ends. */
  put(view: DataView, start: number): number {
    const { length } = this;
    view.setFloat64(start, this.first, true);
    if (length > 8) {
      view.setFloat64((start + 8) | 0, this.second, true);
      for (let at = 16; at < length; at += 8)
        view.setFloat64((start + at) | 0, this.rest[(at >> 3) - 2], true);
    }
    return (start + length) | 0;
  }
}

function paddedCopyOf(text: string): DataView {
  const bytes = utf8Of(text + " ".repeat(8));
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
