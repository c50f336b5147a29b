import { type Derived, recall, remember } from "./derived.js";

/** Works something out from frames. Its identity is the cache key, so keep one instance. */
export interface FramesDeriver<Result> {
  fromFrames(text: string): Result;
}

/**
 * The lines of a stack after its message. A service throws from few places, so errors that differ in all
 * else share these, and with them the work of scanning and encoding the longest part of an event.
 */
export class StackFrames {
  #derived: Derived | undefined;

  constructor(
    readonly text: string,
    /** Whether they are remembered for later errors, so that keeping a result is likely to pay. */
    readonly isRepeated: boolean,
  ) {}

  /** What `deriver` makes of the text, computed once. */
  derive<Result>(deriver: FramesDeriver<Result>): Result {
    const known = recall(deriver, this.#derived);
    if (known !== undefined) return known.result as Result;
    const result = deriver.fromFrames(this.text);
    this.#derived = remember(deriver, result, this.#derived);
    return result;
  }
}
