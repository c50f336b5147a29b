import { framesOf } from "./known-frames.js";
import type { StackFrames } from "./stack-frames.js";

/** The longest `TypeError [ERR_SOMETHING]: ` that a stack is expected to open with. */
const LONGEST_HEADING = 120;
const FRAME_OPENING = "\n    at ";

/** A stack of the usual form: a heading such as `TypeError: `, the message, and the frames. */
export interface StackLayout {
  readonly heading: string;
  readonly frames: StackFrames;
}

/** Undefined for a stack of any other form. */
export function layoutOf(stack: string, message: string): StackLayout | undefined {
  const start = stack.indexOf(": ") + 2;
  if (start < 2 || start >= LONGEST_HEADING || stack.indexOf(message, start) !== start) return undefined;
  const end = start + message.length;
  if (end < stack.length && !stack.startsWith(FRAME_OPENING, end)) return undefined;
  return { heading: stack.slice(0, start), frames: framesOf(stack, end) };
}
