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

const COLUMN_BITS = 7;
const COLUMNS = 1 << COLUMN_BITS;
/** Row 0 stays empty: a step that is not known leads there, and nothing leads out. */
const START = COLUMNS;
const FIRST_CAPACITY = 64;
/** Far more than real text reaches. At this size the table starts afresh. */
const MOST_STATES = 8192;
/** Follows each clue. No character fits it. */
const END = "Z";

/** The symbols that a character fits: itself in lower case, and its classes. */
function symbolsFor(code: number): string {
  const character = String.fromCharCode(code).toLowerCase();
  return (
    character +
    Object.keys(CLASSES)
      .filter((name) => CLASSES[name].test(character))
      .join("")
  );
}

/** Below this length the copy costs more than the lanes save. */
const FEWEST_FOR_LANES = 64;
const MOST_FOR_LANES = 4096;
/** With room for any text of that length, so that only ASCII takes one byte a character. */
const bytes = Buffer.allocUnsafeSlow(3 * MOST_FOR_LANES);

function copyAscii(text: string): boolean {
  return bytes.write(text) === text.length;
}

/**
 * Whether the copied text has no clue. Each lookup waits for the one before it, so four overlapping
 * quarters are run side by side, in less than half the time.
 */
function areLanesClear(table: Int32Array, length: number, stride: number): boolean {
  let a = START;
  let b = START;
  let c = START;
  let d = START;
  const end = length - 3 * stride;
  // `| 0` spares V8 a check for overflow at each step, and two steps share the loop's own checks.
  let at = 0;
  for (; at + 1 < end; at = (at + 2) | 0) {
    const atB = (at + stride) | 0;
    const atC = (atB + stride) | 0;
    const atD = (atC + stride) | 0;
    a = table[(a + bytes[at]) | 0];
    b = table[(b + bytes[atB]) | 0];
    c = table[(c + bytes[atC]) | 0];
    d = table[(d + bytes[atD]) | 0];
    if ((a | b | c | d) < 0) return false;
    a = table[(a + bytes[(at + 1) | 0]) | 0];
    b = table[(b + bytes[(atB + 1) | 0]) | 0];
    c = table[(c + bytes[(atC + 1) | 0]) | 0];
    d = table[(d + bytes[(atD + 1) | 0]) | 0];
    if ((a | b | c | d) < 0) return false;
  }
  // The other lanes overlap the next by a character more than they need.
  if (at < end) d = table[d + bytes[length - 1]];
  return a !== 0 && b !== 0 && c !== 0 && d > 0;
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
  /** All clues, one after another. A state is a list of items: offsets in this, up to which a clue has matched. */
  readonly #symbols: string;
  /** By symbol: the items just past it, in the clues that open with it. */
  readonly #opened = new Map<string, number[]>();
  readonly #clueEndingAt = new Map<number, number>();
  readonly #longest: number = 0;

  constructor(clues: readonly string[]) {
    let symbols = "";
    for (const clue of clues) {
      const opened = this.#opened.get(clue[0]) ?? [];
      opened.push(symbols.length + 1);
      this.#opened.set(clue[0], opened);
      this.#clueEndingAt.set(symbols.length + clue.length, this.#clueEndingAt.size);
      this.#longest = Math.max(this.#longest, clue.length);
      symbols += clue + END;
    }
    this.#symbols = symbols;
    this.#reset();
  }

  /** The indexes of the clues that end where `advance` stopped. */
  get ended(): readonly number[] {
    return this.#ended[this.state >> COLUMN_BITS];
  }

  /** The offset just past the first clue, or -1. */
  first(text: string): number {
    const isMiddling = text.length >= FEWEST_FOR_LANES && text.length <= MOST_FOR_LANES;
    if (!isMiddling || !copyAscii(text)) return this.advance(text, 0, START);
    const stride = (text.length - this.#longest) >> 2;
    if (areLanesClear(this.#table, text.length, stride)) return -1;
    const end = this.advance(text, 0, START);
    // A lane that starts in mid-word may have stopped only at a step that was not known yet.
    for (let lane = 1; lane < 4 && end < 0; lane++) this.advance(text, lane * stride, START);
    return end;
  }

  /** The offset just past the next clue, or -1. Without a state, `from` counts as the start of the text. */
  advance(text: string, from: number, state: number = START): number {
    this.state = state;
    for (let at = this.#skip(text, from); at < text.length; at = this.#skip(text, at)) {
      const column = Math.min(text.charCodeAt(at++), COLUMNS - 1);
      const next = this.#table[this.state + column] || this.#learn(this.state, column);
      this.state = Math.abs(next);
      if (next < 0) return at;
    }
    return -1;
  }

  /** Runs up to the step that ends a clue or is not known. A loop without calls is twice as fast. */
  #skip(text: string, from: number): number {
    const table = this.#table;
    const { length } = text;
    let row = this.state;
    let at = from;
    for (; at < length; at++) {
      const code = text.charCodeAt(at);
      const next = table[(row + (code < 128 ? code : 127)) | 0];
      if (next <= 0) break;
      row = next;
    }
    this.state = row;
    return at;
  }

  #reset(): void {
    this.#table = new Int32Array(FIRST_CAPACITY * COLUMNS);
    this.#items = [[]];
    this.#ended = [[]];
    this.#rows = new Map();
    this.#rowOf(this.#opened.get("B") ?? []);
  }

  #learn(row: number, column: number): number {
    const symbols = symbolsFor(column);
    let items: number[] = [];
    for (const item of this.#items[row >> COLUMN_BITS]) {
      if (symbols.includes(this.#symbols[item])) items.push(item + 1);
    }
    for (const symbol of symbols) items = items.concat(this.#opened.get(symbol) ?? []);
    const isFull = this.#items.length >= MOST_STATES;
    if (isFull) this.#reset();
    const target = this.#rowOf(items);
    const next = this.#ended[target >> COLUMN_BITS].length > 0 ? -target : target;
    if (!isFull) this.#table[row + column] = next;
    return next;
  }

  #rowOf(items: readonly number[]): number {
    const key = String.fromCharCode(...items);
    let row = this.#rows.get(key);
    if (row !== undefined) return row;
    row = this.#items.length * COLUMNS;
    this.#rows.set(key, row);
    this.#items.push(items);
    const ended: number[] = [];
    for (const item of items)
      if (this.#symbols[item] === END) ended.push(this.#clueEndingAt.get(item) as number);
    this.#ended.push(ended);
    if (row === this.#table.length) {
      const grown = new Int32Array(row * 2);
      grown.set(this.#table);
      this.#table = grown;
    }
    return row;
  }
}
