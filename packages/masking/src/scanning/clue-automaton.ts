import { copyAscii, SCRATCH_CHARACTERS, scratchView } from "./scratch.js";

/**
 * A clue is a short piece of text without which a detector cannot match. It is written in lower case
 * and matches in any case. An upper-case letter in it stands for one of these classes.
 */
const CLASSES: Record<string, RegExp> = {
  /** Any ASCII character; as the first symbol, also the start of the text. */
  A: /[^\x7f]/,
  /** A boundary; as the first symbol, also the start of the text. */
  B: /[^a-z0-9]/,
  D: /\d/,
  /** What the local part of an e-mail address can end in. */
  E: /[\w+\-'\x7f]/,
  H: /[\da-f]/,
  L: /[a-z]/,
  /** The first three of the four digits of base64 that stand for three characters of text. Their case counts. */
  P: /[ACDI-Za-f]/,
  Q: /[AC-HQS-Xgi-nwyz0-3]/,
  R: /[ABEFIJMNQRUVYZcdghklopstwx014589]/,
  /** What separates groups of digits. */
  S: /[ \-.+_\t]/,
  /** Any character outside ASCII. */
  U: /\x7f/,
  W: /[a-z0-9\x7f]/,
  X: /[^a-z]/,
};

const COLUMN_BITS = 7;
const COLUMNS = 1 << COLUMN_BITS;
/** State 0 has no steps: whatever needs a closer look leads there, and nothing leads out. */
const STOPPED = 0;
const START = 1;
const FIRST_CAPACITY = 64;
/** Far more than real text reaches. At this size the table starts afresh. */
const MOST_STATES = 8192;
/** Follows each clue. No character fits it. */
const END = "Z";
/** One item stands for all the clues that open with a boundary, so that their number costs a state nothing. */
const AT_BOUNDARY = 0;

const knownSymbols: string[] = [];

/** The symbols that a character fits: itself in lower case, and its classes. */
function symbolsFor(code: number): string {
  const written = String.fromCharCode(code);
  const character = written.toLowerCase();
  return (
    character +
    Object.keys(CLASSES)
      .filter((name) => CLASSES[name].test("PQR".includes(name) ? written : character))
      .join("")
  );
}

/** Below this length the copy costs more than the lanes save. */
const FEWEST_FOR_LANES = 32;

function afterFour(steps: Uint16Array, state: number, a: number, b: number, c: number, d: number): number {
  const first = steps[(state << COLUMN_BITS) | a];
  const second = steps[(first << COLUMN_BITS) | b];
  const third = steps[(second << COLUMN_BITS) | c];
  return steps[(third << COLUMN_BITS) | d];
}

function afterCopiedWord(steps: Uint16Array, state: number, at: number): number {
  const word = scratchView.getInt32(at, true);
  return afterFour(steps, state, word & 0xff, (word >> 8) & 0xff, (word >> 16) & 0xff, word >>> 24);
}

/**
 * Whether the copied text has no clue. Each lookup waits for the one before it, so its two overlapping
 * halves are run side by side.
 */
function areLanesClear(steps: Uint16Array, laneLength: number, secondStart: number): boolean {
  let a = START;
  let b = START;
  // `| 0` spares V8 a check for overflow at each step.
  for (let at = 0; at < laneLength; at = (at + 4) | 0) {
    a = afterCopiedWord(steps, a, at);
    b = afterCopiedWord(steps, b, (at + secondStart) | 0);
    if (a === STOPPED || b === STOPPED) return false;
  }
  return true;
}

/**
 * Looks for every clue at once, at the cost of one table lookup for each character.
 * The table is filled in as text reaches it, so an automaton costs nothing to make.
 */
export class ClueAutomaton {
  /** The state in which `advance` stopped: pass it back to go on. */
  state = 0;
  /** The next state, by state and character, where it is known and no clue ends. */
  #steps = new Uint16Array(0);
  /** The same, where a clue ends. */
  #stepsToClues = new Uint16Array(0);
  #items: (readonly number[])[] = [];
  #ended: (readonly number[])[] = [];
  #states = new Map<string, number>();
  /** All clues, one after another. A state is a list of items: offsets in this, up to which a clue has matched. */
  readonly #symbols: string;
  /** By symbol: the items just past it, in the clues that open with it; or by `B` and the symbol after it. */
  readonly #opened = new Map<string, number[]>();
  readonly #clueEndingAt = new Map<number, number>();
  readonly #longest: number = 0;

  constructor(clues: readonly string[]) {
    // No character fits the symbol at `AT_BOUNDARY`.
    let symbols = "Y";
    this.#opened.set("B", [AT_BOUNDARY]);
    for (const clue of clues) {
      const opening = clue.slice(0, clue[0] === "B" ? 2 : 1);
      const opened = this.#opened.get(opening) ?? [];
      opened.push(symbols.length + opening.length);
      this.#opened.set(opening, opened);
      this.#clueEndingAt.set(symbols.length + clue.length, this.#clueEndingAt.size);
      this.#longest = Math.max(this.#longest, clue.length);
      symbols += clue + END;
    }
    this.#symbols = symbols;
    this.#reset();
  }

  /** The indexes of the clues that end where `advance` stopped. */
  get ended(): readonly number[] {
    return this.#ended[this.state];
  }

  /** The offset just past the first clue, or -1. */
  first(text: string): number {
    const { length } = text;
    if (length >= FEWEST_FOR_LANES && length <= SCRATCH_CHARACTERS) return this.#firstByLanes(text);
    return this.advance(text, 0, START);
  }

  /** The offset just past the next clue, or -1. Without a state, `from` counts as the start of the text. */
  advance(text: string, from: number, state: number = START): number {
    let at = this.#skip(text, from, state);
    while (at < text.length) {
      if (this.#stepEndsClue(Math.min(text.charCodeAt(at++), COLUMNS - 1))) return at;
      at = this.#skip(text, at, this.state);
    }
    return -1;
  }

  #firstByLanes(text: string): number {
    // Whole words, and enough of them that each clue lies within one lane.
    const laneLength = ((text.length + this.#longest + 7) >> 3) << 2;
    const secondStart = text.length - laneLength;
    if (secondStart < 0 || !copyAscii(text)) return this.advance(text, 0, START);
    if (areLanesClear(this.#steps, laneLength, secondStart)) return -1;
    const end = this.advance(text, 0, START);
    // The lane that starts in mid-word may have stopped only at a step that was not known yet.
    if (end < 0) this.advance(text, secondStart, START);
    return end;
  }

  /** Runs up to the step that ends a clue or is not known. A loop without calls is twice as fast. */
  #skip(text: string, from: number, fromState: number): number {
    const steps = this.#steps;
    const { length } = text;
    let state = fromState | 0;
    let at = from | 0;
    // Four steps share the loop's checks and those on the table.
    for (; at < length - 3; at = (at + 4) | 0) {
      const a = text.charCodeAt(at);
      const b = text.charCodeAt((at + 1) | 0);
      const c = text.charCodeAt((at + 2) | 0);
      const d = text.charCodeAt((at + 3) | 0);
      if ((a | b | c | d) >= COLUMNS) break;
      const next = afterFour(steps, state, a, b, c, d);
      if (next === STOPPED) break;
      state = next;
    }
    for (; at < length; at++) {
      const code = text.charCodeAt(at);
      const next = steps[(state << COLUMN_BITS) | (code < COLUMNS ? code : COLUMNS - 1)];
      if (next === STOPPED) break;
      state = next;
    }
    this.state = state;
    return at;
  }

  #stepEndsClue(column: number): boolean {
    this.state = this.#stepsToClues[(this.state << COLUMN_BITS) | column] || this.#learn(this.state, column);
    return this.ended.length > 0;
  }

  #reset(): void {
    this.#steps = new Uint16Array(FIRST_CAPACITY * COLUMNS);
    this.#stepsToClues = new Uint16Array(FIRST_CAPACITY * COLUMNS);
    this.#items = [[]];
    this.#ended = [[]];
    this.#states = new Map();
    this.#stateOf([...(this.#opened.get("A") ?? []), AT_BOUNDARY]);
  }

  #learn(state: number, column: number): number {
    knownSymbols[column] ??= symbolsFor(column);
    const symbols = knownSymbols[column];
    let items: number[] = [];
    for (const item of this.#items[state]) {
      if (symbols.includes(this.#symbols[item])) items.push(item + 1);
    }
    const isAtBoundary = this.#items[state].includes(AT_BOUNDARY);
    for (const symbol of symbols) {
      if (isAtBoundary) items = items.concat(this.#opened.get(`B${symbol}`) ?? []);
      items = items.concat(this.#opened.get(symbol) ?? []);
    }
    const isFull = this.#items.length >= MOST_STATES;
    if (isFull) this.#reset();
    const next = this.#stateOf(items);
    const table = this.#ended[next].length > 0 ? this.#stepsToClues : this.#steps;
    if (!isFull) table[(state << COLUMN_BITS) | column] = next;
    return next;
  }

  #stateOf(items: readonly number[]): number {
    const key = String.fromCharCode(...items);
    let state = this.#states.get(key);
    if (state !== undefined) return state;
    state = this.#items.length;
    this.#states.set(key, state);
    this.#items.push(items);
    const ended: number[] = [];
    for (const item of items)
      if (this.#symbols[item] === END) ended.push(this.#clueEndingAt.get(item) as number);
    this.#ended.push(ended);
    if (state * COLUMNS === this.#steps.length) {
      this.#steps = doubled(this.#steps);
      this.#stepsToClues = doubled(this.#stepsToClues);
    }
    return state;
  }
}

function doubled(table: Uint16Array): Uint16Array<ArrayBuffer> {
  const grown = new Uint16Array(2 * table.length);
  grown.set(table);
  return grown;
}
