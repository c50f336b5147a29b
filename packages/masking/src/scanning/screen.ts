import { ClueAutomaton } from "./clue-automaton.js";
import type { Detector } from "./detector.js";
import { copyAscii, MOST_TOGETHER, SCRATCH_CHARACTERS, scratchView } from "./scratch.js";
import { afterFour, COLUMN_BITS, FOUND, START, UNKNOWN } from "./steps.js";

/** Below this length the copy costs more than the lanes save. */
const SHORTEST_TEXT = 32;
/** A process that logs a few lines and ends would gain nothing from a second automaton. */
const TEXTS_BEFORE_USE = 32;
const FEWEST_TOGETHER = 4;
/** A boundary, which is all that a clue can ask of the start of a text. */
const SEPARATOR = "\0";

/** Where each of the joined texts ends, separator included, and its bit. */
const ends = new Int32Array(MOST_TOGETHER);
const bits = new Int32Array(MOST_TOGETHER);
let suspects = 0;

/**
 * Clears text that can hold no secret, faster than the scanner would: by the rarer clues, from a copy in
 * bytes, and in two lanes side by side, since each lookup waits for the one before it.
 */
export class Screen {
  readonly #owners: readonly Pick<Detector, "clues" | "rarerClues">[];
  #automaton: ClueAutomaton | undefined;
  #textsSeen = 0;

  constructor(owners: readonly Pick<Detector, "clues" | "rarerClues">[]) {
    this.#owners = owners;
  }

  /** False says nothing of the text. */
  clears(text: string): boolean {
    const { length } = text;
    if (length < SHORTEST_TEXT || length > SCRATCH_CHARACTERS) return false;
    const automaton = this.#automaton ?? this.#makeAutomaton();
    if (automaton === undefined || !copyAscii(text)) return false;
    const state = afterHalves(automaton.steps, length);
    if (state !== UNKNOWN) return state !== FOUND;
    // The second lane starts in mid-word, and so takes steps that no reading from the start would teach.
    automaton.advance(text, length - ((length >> 3) << 2));
    return automaton.advance(text, 0) < 0;
  }

  /**
   * A bit for each of the `MOST_TOGETHER` values from `from` on that is a text, and cleared. One copy serves them all.
   * None is cleared if `known` may have a value in one of them.
   */
  clearAmong(
    values: readonly unknown[],
    from: number,
    known: { isWrittenIn(text: string): boolean },
  ): number {
    const automaton = this.#automaton ?? this.#makeAutomaton();
    if (automaton === undefined) return 0;
    let joined = "";
    let count = 0;
    let all = 0;
    const last = Math.min(values.length, from + MOST_TOGETHER);
    for (let i = from; i < last; i++) {
      const value = values[i];
      // The lanes read up to a word past the end.
      if (typeof value !== "string" || joined.length + value.length > SCRATCH_CHARACTERS - 8) continue;
      joined = joined + value + SEPARATOR;
      ends[count] = joined.length;
      bits[count] = 1 << (i - from);
      all |= bits[count++];
    }
    if (count < FEWEST_TOGETHER) return 0;
    try {
      if (known.isWrittenIn(joined) || !copyAscii(joined)) return 0;
    } catch {
      // Each text then fails closed on its own.
      return 0;
    }
    if (findSuspects(automaton, joined.length)) return all & ~suspects;
    for (let at = automaton.advance(joined, 0); at >= 0; )
      at = automaton.advance(joined, at, automaton.state);
    return 0;
  }

  #makeAutomaton(): ClueAutomaton | undefined {
    if (this.#textsSeen++ < TEXTS_BEFORE_USE) return undefined;
    this.#automaton = new ClueAutomaton(this.#owners.flatMap(({ clues, rarerClues }) => rarerClues ?? clues));
    return this.#automaton;
  }
}

function afterCopiedWord(steps: Uint16Array, state: number, at: number): number {
  const word = scratchView.getInt32(at, true);
  return afterFour(steps, state, word & 0xff, (word >> 8) & 0xff, (word >> 16) & 0xff, word >>> 24);
}

/** The state after the copied text, whose second half is run as if it were a text of its own. */
function afterHalves(steps: Uint16Array, length: number): number {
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

/** Notes in `suspects` the copied texts that have a clue. False where a step has still to be learnt. */
function findSuspects(automaton: ClueAutomaton, length: number): boolean {
  const { steps } = automaton;
  // The second lane starts with the last text that starts in the first half, so the first lane reaches it.
  let second = 0;
  for (let i = 0; 2 * ends[i] <= length; i++) second = ends[i];
  scratchView.setInt32(length, 0);
  suspects = 0;
  let a = START;
  let b = START;
  for (let at = 0; at + second < length; at = (at + 4) | 0) {
    const nextA = afterCopiedWord(steps, a, at);
    const nextB = afterCopiedWord(steps, b, (at + second) | 0);
    a = nextA < START ? throughClues(automaton, a, at, length) : nextA;
    b = nextB < START ? throughClues(automaton, b, at + second, length) : nextB;
    if (a === UNKNOWN || b === UNKNOWN) return false;
  }
  return true;
}

/** The state after one word, or `UNKNOWN`. */
function throughClues(
  { steps, stepsToClues }: ClueAutomaton,
  before: number,
  start: number,
  length: number,
): number {
  let state = before;
  for (let at = start; at < start + 4 && at < length && state !== UNKNOWN; at++) {
    const step = (state << COLUMN_BITS) | scratchView.getUint8(at);
    state = steps[step];
    if (state !== FOUND) continue;
    state = stepsToClues[step];
    let index = 0;
    while (ends[index] <= at) index++;
    suspects |= bits[index];
  }
  return state;
}
