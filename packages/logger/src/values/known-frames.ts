import { detached } from "../runtime/detached.js";
import { StackFrames } from "./stack-frames.js";

const MOST_KNOWN = 1000;
const LONGEST_KNOWN = 4096;

let latestStack = "";
let latestFrames: StackFrames | undefined;

/** The frames of a stack, which start at `start`. Those that have been seen before are the same object. */
export function framesOf(stack: string, start: number): StackFrames {
  latestStack = "";
  latestFrames = framesFor(stack.slice(start), sampleOf(stack, start));
  if (latestFrames.isRepeated) latestStack = stack;
  return latestFrames;
}

/** The frames that end a text, if it is the latest error's stack and they repeat. In `{ err }` a property has it too. */
export function repeatedFramesOf(text: string): StackFrames | undefined {
  return text === latestStack && text !== "" ? latestFrames : undefined;
}

// Null stands for frames that were seen once. Keeping each of those would cost more than logging them.
const knownFrames = new Map<number, StackFrames | null>();

function framesFor(text: string, key: number): StackFrames {
  if (text.length > LONGEST_KNOWN) return new StackFrames(text, false);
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
function sampleOf(stack: string, start: number): number {
  const lineEnd = stack.indexOf("\n", start + 1);
  const end = lineEnd < 0 ? stack.length : lineEnd;
  let hash = stack.length - start;
  for (let at = Math.max(start, end - 10); at < end; at++)
    hash = (Math.imul(hash, 31) + stack.charCodeAt(at)) | 0;
  return hash & 0x3fffffff;
}
