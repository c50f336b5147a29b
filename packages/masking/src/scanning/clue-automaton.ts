/**
 * A clue is a short piece of text without which a detector cannot match. It is written in lower case
 * and matches in any case. An upper-case letter in it stands for one of these classes.
 */
const CLASSES: Record<string, RegExp> = {
  /** Any ASCII character; as the first symbol, also the start of the text. */
  A: /[^\x7f]/,
  /** A boundary; as the first symbol, also the start of the text. */
  B: /[^a-z0-9]/,
  /** The first digit of a card that has an issuer. */
  C: /[2-69]/,
  D: /\d/,
  /** What the local part of an e-mail address can end in. */
  E: /[\w+\-'\x7f]/,
  H: /[\da-f]/,
  L: /[a-z]/,
  /** Any number of the characters of a user's or a host's name, or none. One to a clue, after what it does not fit. */
  N: /[^\s/?#"<>@:]/,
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
/** A step that is not known yet leads here, and one that ends a clue to `FOUND`. Nothing leads out of either. */
export const UNKNOWN = 0;
const FOUND = 1;
export const START = 2;
const FIRST_CAPACITY = 64;
/** Far more than real text reaches. At this size the table starts afresh. */
export const MOST_STATES = 8192;
/** Follows each clue. No character fits it. */
const END = "Z";
/** The code of `N`. */
const RUN = 0x4e;
/** One item stands for all the clues that open with a boundary, so that their number costs a state nothing. */
const AT_BOUNDARY = 0;

/** What one character does in any state. Random text such as base64 teaches many thousand steps. */
interface Column {
  /** By the code of a symbol. */
  readonly fits: Uint8Array;
  readonly opens: readonly number[];
  readonly opensAtBoundary: readonly number[];
}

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

/** Tells the clues of one text, in order. */
export interface ClueReader {
  /** The indexes of the clues that end where `advance` stopped. */
  readonly ended: readonly number[];
  /** Where `advance` stopped: pass it back to go on. */
  readonly state: number;
  /** The offset just past the next clue, or -1. */
  advance(text: string, from: number, state?: number): number;
}

/**
 * Looks for every clue at once, at the cost of one table lookup for each character.
 * The table is filled in as text reaches it, so an automaton costs nothing to make.
 */
export class ClueAutomaton implements ClueReader {
  state = 0;
  /** The next state, by state and character, but `FOUND` where a clue ends. */
  #steps: Uint16Array = new Uint16Array(0);
  /** The next state where a clue ends. */
  #stepsToClues: Uint16Array = new Uint16Array(0);
  #items: (readonly number[])[] = [];
  #ended: (readonly number[])[] = [];
  #states = new Map<string, number>();
  /** All clues, one after another. A state is a list of items: offsets in this, up to which a clue has matched. */
  readonly #symbols: string;
  /** By symbol: the items just past it, in the clues that open with it; or by `B` and the symbol after it. */
  readonly #opened = new Map<string, number[]>();
  readonly #columns: Column[] = new Array(COLUMNS);
  readonly #clueEndingAt = new Map<number, number>();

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
      symbols += clue + END;
    }
    this.#symbols = symbols;
    this.#reset();
  }

  get ended(): readonly number[] {
    return this.#ended[this.state];
  }

  /** The next step that it learns makes the table start afresh. */
  get isFull(): boolean {
    return this.#items.length >= MOST_STATES;
  }

  /** For a table that is kept elsewhere: the state after one ASCII character. `ended` then speaks of it. */
  learn(state: number, code: number): number {
    this.state = this.#learn(state, code);
    return this.state;
  }

  /** Without a state, `from` counts as the start of the text. */
  advance(text: string, from: number, state: number = START): number {
    let at = this.#skip(text, from, state);
    while (at < text.length) {
      if (this.#stepEndsClue(Math.min(text.charCodeAt(at++), COLUMNS - 1))) return at;
      at = this.#skip(text, at, this.state);
    }
    return -1;
  }

  /** Whether all the steps of a text are known, and none ends a clue. */
  clears(text: string): boolean {
    const steps = this.#steps;
    let state = START;
    for (let at = 0; at < text.length; at++)
      state = steps[(state << COLUMN_BITS) | Math.min(text.charCodeAt(at), COLUMNS - 1)];
    return state >= START;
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
      const first = steps[(state << COLUMN_BITS) | a];
      const second = steps[(first << COLUMN_BITS) | b];
      const third = steps[(second << COLUMN_BITS) | c];
      const next = steps[(third << COLUMN_BITS) | d];
      if (next < START) break;
      state = next;
    }
    for (; at < length; at++) {
      const code = text.charCodeAt(at);
      const next = steps[(state << COLUMN_BITS) | (code < COLUMNS ? code : COLUMNS - 1)];
      if (next < START) break;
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
    this.#steps = new Uint16Array(FIRST_CAPACITY * COLUMNS).fill(FOUND, FOUND * COLUMNS, START * COLUMNS);
    this.#stepsToClues = new Uint16Array(FIRST_CAPACITY * COLUMNS);
    this.#items = [[], []];
    this.#ended = [[], []];
    this.#states = new Map();
    this.#stateOf([...(this.#opened.get("A") ?? []), AT_BOUNDARY]);
  }

  #learn(state: number, column: number): number {
    const { fits, opens, opensAtBoundary } = this.#columns[column] ?? this.#describe(column);
    const symbols = this.#symbols;
    const items: number[] = [];
    let isAtBoundary = false;
    for (const item of this.#items[state]) {
      const symbol = symbols.charCodeAt(item);
      if (item === AT_BOUNDARY) isAtBoundary = true;
      else if (fits[symbol]) items.push(symbol === RUN ? item : item + 1);
      if (symbol === RUN && fits[symbols.charCodeAt(item + 1)]) items.push(item + 2);
    }
    for (const item of isAtBoundary ? opensAtBoundary : opens) items.push(item);
    const { isFull } = this;
    if (isFull) this.#reset();
    const next = this.#stateOf(items);
    if (isFull) return next;
    const step = (state << COLUMN_BITS) | column;
    if (this.#ended[next].length > 0) this.#stepsToClues[step] = next;
    this.#steps[step] = this.#stepsToClues[step] ? FOUND : next;
    return next;
  }

  #describe(column: number): Column {
    const symbols = [...symbolsFor(column)];
    const fits = new Uint8Array(COLUMNS);
    for (const symbol of symbols) fits[symbol.charCodeAt(0)] = 1;
    const after = (lead: string): number[] =>
      symbols.flatMap((symbol) => this.#opened.get(lead + symbol) ?? []);
    const opens = after("");
    this.#columns[column] = { fits, opens, opensAtBoundary: after("B").concat(opens) };
    return this.#columns[column];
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
