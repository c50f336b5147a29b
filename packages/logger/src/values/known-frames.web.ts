// To keep the download small, no frames are remembered.
import { StackFrames } from "./stack-frames.js";

export function framesOf(stack: string, start: number): StackFrames {
  return new StackFrames(stack.slice(start), false);
}

export function repeatedFramesOf(): undefined {}
