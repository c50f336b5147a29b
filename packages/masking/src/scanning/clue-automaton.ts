/**
 * A clue is a short piece of text without which a detector cannot match. It is written in lower case
 * and matches in any case. An upper-case letter in it stands for one of these classes.
 */
const CLASSES: Record<string, RegExp> = {
  /** A boundary; as the first symbol, also the start of the text. */
  B: /[^a-z0-9]/,
  D: /\d/,
  /** What the local part of an e-mail address can end in. */
  E: /[\w+\-'\x7f]/,
  H: /[\da-f]/,
  L: /[a-z]/,
  /** What separates groups of digits. */
  S: /[ \-.+_\t]/,
  /** Any character outside ASCII. */
  U: /\x7f/,
  W: /[a-z0-9\x7f]/,
  X: /[^a-z]/,
};

const COLUMNS = 128;
const FIRST_CAPACITY = 64;
/** Far more than real text reaches. At this size the table starts afresh. */
const MOST_STATES = 8192;
/** An item is a clue's index and the length matched so far, in one number. */
const LONGEST_CLUE = 32;

function fits(symbol: string, character: string): boolean {
  return CLASSES[symbol]?.test(character) ?? symbol === character;
}

/**
 * Looks for every clue at once, at the cost of one table lookup for each character.
 * The table is filled in as text reaches it, so an automaton costs nothing to make.
 */
export class ClueAutomaton {
  /** The state in which `advance` stopped: pass it back to go on. */
  state = 0;
  /** A row's offset for each state and character; negated where a clue ends, and 0 where not yet known. */
  #table = new Int32Array(0);
  #items: (readonly number[])[] = [];
  #ended: (readonly number[])[] = [];
  #rows = new Map<string, number>();
  readonly #openers: (readonly number[] | undefined)[] = [];
  readonly #clues: readonly string[];

  constructor(clues: readonly string[]) {
    this.#clues = clues;
    this.#reset();
  }

  /** The indexes of the clues that end where `advance` stopped. */
  get ended(): readonly number[] {
    return this.#ended[this.state / COLUMNS];
  }

  /** The offset just past the next clue, or -1. Without a state, `from` counts as the start of the text. */
  advance(text: string, from: number, state: number = COLUMNS): number {
    let table = this.#table;
    let row = state;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const column = code < COLUMNS ? code : COLUMNS - 1;
      let next = table[row + column];
      if (next <= 0) {
        if (next === 0) {
          next = this.#learn(row, column);
          table = this.#table;
        }
        if (next < 0) {
          this.state = -next;
          return at + 1;
        }
      }
      row = next;
    }
    return -1;
  }

  #reset(): void {
    this.#table = new Int32Array(FIRST_CAPACITY * COLUMNS);
    this.#items = [[]];
    this.#ended = [[]];
    this.#rows = new Map();
    this.#rowOf(this.#clues.flatMap((clue, index) => (clue[0] === "B" ? [index * LONGEST_CLUE + 1] : [])));
  }

  #learn(row: number, column: number): number {
    const character = String.fromCharCode(column).toLowerCase();
    const items = this.#items[row / COLUMNS]
      .filter((item) => fits(this.#clues[Math.floor(item / LONGEST_CLUE)][item % LONGEST_CLUE], character))
      .map((item) => item + 1);
    this.#openers[column] ??= this.#clues.flatMap((clue, index) =>
      fits(clue[0], character) ? [index * LONGEST_CLUE + 1] : [],
    );
    const isFull = this.#items.length >= MOST_STATES;
    if (isFull) this.#reset();
    const target = this.#rowOf([...items, ...this.#openers[column]]);
    const next = this.#ended[target / COLUMNS].length > 0 ? -target : target;
    if (!isFull) this.#table[row + column] = next;
    return next;
  }

  #rowOf(items: readonly number[]): number {
    const key = items.join();
    let row = this.#rows.get(key);
    if (row !== undefined) return row;
    row = this.#items.length * COLUMNS;
    this.#rows.set(key, row);
    this.#items.push(items);
    this.#ended.push(
      items
        .filter((item) => item % LONGEST_CLUE === this.#clues[Math.floor(item / LONGEST_CLUE)].length)
        .map((item) => Math.floor(item / LONGEST_CLUE)),
    );
    if (row === this.#table.length) {
      const grown = new Int32Array(row * 2);
      grown.set(this.#table);
      this.#table = grown;
    }
    return row;
  }
}
