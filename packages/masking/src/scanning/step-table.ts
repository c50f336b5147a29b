import { ClueAutomaton, MOST_STATES, START, UNKNOWN } from "./clue-automaton.js";
import type { Detector } from "./detector.js";

export type ClueOwner = Pick<Detector, "clues" | "rarerClues">;

// A state here is a byte offset in a column: twice the automaton's, plus one of these where a clue ends.
export const ANY_CLUE = 2 * MOST_STATES;
const WORTH_A_LOOK = 2 * ANY_CLUE;

/** Off any power of two, so that columns share no cache lines' places. */
export const COLUMN_LENGTH = 3 * MOST_STATES + 32;
export const END_OF_TEXT = 0x80;

/** The steps of a clue automaton that texts have taken so far, as `byte-scan.wat` reads them. */
export class StepTable {
  readonly #table: Uint16Array;
  /** The owners' clues, and then their rarer ones. */
  readonly #clues: readonly string[];
  readonly #isWorthALook: readonly boolean[];
  readonly #ownCount: number;
  /** By the automaton's state. */
  #ended: (readonly number[])[] = new Array(MOST_STATES);
  #automaton: ClueAutomaton;

  constructor(table: Uint16Array, owners: readonly ClueOwner[]) {
    const own = owners.flatMap(({ clues, rarerClues }) => clues.map(() => rarerClues === undefined));
    const rarer = owners.flatMap(({ rarerClues }) => rarerClues ?? []);
    this.#table = table.fill(2 * START, END_OF_TEXT * COLUMN_LENGTH);
    this.#clues = [...owners.flatMap(({ clues }) => clues), ...rarer];
    this.#isWorthALook = [...own, ...rarer.map(() => true)];
    this.#ownCount = own.length;
    this.#automaton = new ClueAutomaton(this.#clues);
  }

  /** The indexes of the owners' clues that end in a state. */
  endedIn(state: number): readonly number[] {
    return this.#ended[(state & (ANY_CLUE - 1)) >> 1];
  }

  /** Adds the steps of an ASCII text, and says whether it is clear. A table that is full starts afresh. */
  learn(text: string): boolean {
    const table = this.#table;
    let state = 2 * START;
    let states = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const step = code * COLUMN_LENGTH + (state >> 1);
      if (table[step] === UNKNOWN) {
        if (this.#automaton.isFull) {
          this.#forget();
          return false;
        }
        table[step] = this.#stateAfter(state, code);
      }
      state = table[step];
      states |= state;
    }
    return states < WORTH_A_LOOK;
  }

  #stateAfter(state: number, code: number): number {
    const next = this.#automaton.learn((state & (ANY_CLUE - 1)) >> 1, code);
    const { ended } = this.#automaton;
    if (ended.length === 0) return 2 * next;
    this.#ended[next] ??= ended.filter((clue) => clue < this.#ownCount);
    return 2 * next + (ended.some((clue) => this.#isWorthALook[clue]) ? WORTH_A_LOOK : ANY_CLUE);
  }

  #forget(): void {
    this.#table.fill(UNKNOWN, 0, END_OF_TEXT * COLUMN_LENGTH);
    this.#ended = new Array(MOST_STATES);
    this.#automaton = new ClueAutomaton(this.#clues);
  }
}
