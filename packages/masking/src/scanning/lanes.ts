import { copyAscii, SCRATCH_CHARACTERS, scratchView } from "./scratch.js";
import { afterFour, COLUMN_BITS, START, UNKNOWN } from "./steps.js";

/** Below this length the copy costs more than the lanes save. */
const FEWEST_FOR_LANES = 32;

function afterCopiedWord(steps: Uint16Array, state: number, at: number): number {
  const word = scratchView.getInt32(at, true);
  return afterFour(steps, state, word & 0xff, (word >> 8) & 0xff, (word >> 16) & 0xff, word >>> 24);
}

/**
 * The state after the copied text. Each lookup waits for the one before it, so its halves are run side
 * by side, the second as if it were a text of its own.
 */
function afterLanes(steps: Uint16Array, length: number): number {
  const laneLength = (length >> 3) << 2;
  const middle = (length - laneLength) | 0;
  let a = START;
  let b = START;
  let at = 0;
  for (; at < (length & 7); at++) a = steps[(a << COLUMN_BITS) | scratchView.getUint8(at)];
  // `| 0` spares V8 a check for overflow at each step.
  for (; at < middle; at = (at + 4) | 0) {
    a = afterCopiedWord(steps, a, at);
    b = afterCopiedWord(steps, b, (at + laneLength) | 0);
    if (a < START || b < START) return a < START ? a : b;
  }
  // The first lane goes on until it is in a state that the second was in at the same place.
  for (b = START; a !== b && a >= START && at < length; at = (at + 4) | 0) {
    a = afterCopiedWord(steps, a, at);
    b = afterCopiedWord(steps, b, at);
  }
  return a;
}

/** The state after a long ASCII text. `UNKNOWN` for any other, and where a step has still to be learnt. */
export function stateByLanes(
  steps: Uint16Array,
  text: string,
  learner: { advance(text: string, from: number): unknown },
): number {
  const { length } = text;
  if (length < FEWEST_FOR_LANES || length > SCRATCH_CHARACTERS || !copyAscii(text)) return UNKNOWN;
  const state = afterLanes(steps, length);
  // The second lane starts in mid-word, and so takes steps that no reading from the start would teach.
  if (state === UNKNOWN) learner.advance(text, length - ((length >> 3) << 2));
  return state;
}
