import { detached } from "../runtime/detached.js";
import { type Derived, recall, remember } from "./derived.js";

/** The longest `TypeError [ERR_SOMETHING]: ` that a stack is expected to open with. */
const LONGEST_HEADING = 120;
const FRAME_OPENING = "\n    at ";
const MOST_KNOWN = 1000;
const LONGEST_KNOWN = 4096;

/** A stack of the usual form: a heading such as `TypeError: `, the message, and the frames. */
export interface StackLayout {
  readonly heading: string;
  readonly frames: StackFrames;
}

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

/** Undefined for a stack of any other form. */
export function layoutOf(stack: string, message: string): StackLayout | undefined {
  const start = stack.indexOf(": ") + 2;
  if (start < 2 || start >= LONGEST_HEADING || stack.indexOf(message, start) !== start) return undefined;
  const end = start + message.length;
  if (end < stack.length && !stack.startsWith(FRAME_OPENING, end)) return undefined;
  const frames = framesFor(stack.slice(end));
  latestStack = frames.isRepeated ? stack : "";
  latestFrames = frames;
  return { heading: stack.slice(0, start), frames };
}

let latestStack = "";
let latestFrames: StackFrames | undefined;

/** The frames that end a text, if it is the latest error's stack and they repeat. In `{ err }` a property has it too. */
export function repeatedFramesOf(text: string): StackFrames | undefined {
  return text === latestStack && text !== "" ? latestFrames : undefined;
}

// Null stands for frames that were seen once. Keeping each of those would cost more than logging them.
const knownFrames = new Map<number, StackFrames | null>();

function framesFor(text: string): StackFrames {
  if (text.length > LONGEST_KNOWN) return new StackFrames(text, false);
  const key = sampleOf(text);
  const known = knownFrames.get(key);
  if (known?.text === text) return known;
  if (known === null) {
    // A copy: a slice would keep the whole stack alive, and with it a message that may hold secrets.
    const frames = new StackFrames(detached(text), true);
    knownFrames.set(key, frames);
    return frames;
  }
  if (knownFrames.size >= MOST_KNOWN) knownFrames.clear();
  knownFrames.set(key, null);
  return new StackFrames(text, false);
}

/** Hashing all of it would cost as much as encoding it. The length and the place of the throw tell most apart. */
function sampleOf(text: string): number {
  const lineEnd = text.indexOf("\n", 1);
  const end = lineEnd < 0 ? text.length : lineEnd;
  let hash = text.length;
  for (let at = Math.max(0, end - 10); at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash & 0x3fffffff;
}
