import { bytesOfBase64, utf8Encoder } from "@hushlog/logger/internal/runtime";
import { BYTE_SCAN_IN_BASE64 } from "./byte-scan.wasm.js";
import { ClueAutomaton, FOUND, MOST_STATES, START, UNKNOWN } from "./clue-automaton.js";

export const EVENT_CHARACTERS = 96 * 1024;
export const MOST_TEXTS = 4096;
export const TEXT_CHARACTERS = 4096;

/** Bits of a verdict. A text with neither has a step that is not known yet. */
export const HAS_CLUE = 2;
export const IS_CLEAR = 4;

// The memory, in order. The routines keep their states between `UNKNOWN_OPENING` and `TABLE`.
const EVENT = 0;
const TEXT = EVENT + EVENT_CHARACTERS + 16;
const STARTS = TEXT + TEXT_CHARACTERS + 16;
const VERDICTS = STARTS + 4 * (MOST_TEXTS + 1);
const UNKNOWN_OPENING = 131_068;
const TABLE = 393_216;
/** A little over a power of two, so that columns share no cache lines' places. */
const COLUMN_LENGTH = MOST_STATES + 32;
const END_OF_TEXT = 0x80;
const PAGES = 39;
/** By then a reading that began in mid-text has nearly always met the true one. */
const OPENING_LENGTH = 24;

/** Each reserves gigabytes of addresses, so maskers with the same clues share one. */
const MOST_SCANS = 8;
const scans = new Map<string, ByteScan | undefined>();

interface Routines {
  stateAfter(start: number, end: number): number;
  judge(base: number, starts: number, count: number, verdicts: number): void;
}

declare const WebAssembly: {
  Memory: new (limits: object) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Routines };
};

/** Undefined where the runtime refuses WebAssembly, or has no room for its memory. */
export function byteScanFor(clues: readonly string[]): ByteScan | undefined {
  const key = clues.join("\0");
  if (scans.has(key) || scans.size >= MOST_SCANS) return scans.get(key);
  try {
    scans.set(key, new ByteScan(clues));
  } catch {
    scans.set(key, undefined);
  }
  return scans.get(key);
}

/** Says whether texts have a clue, from a copy of them in memory of its own. See `byte-scan.wat`. */
export class ByteScan {
  /** For `judge`: where each text of an event starts, a byte past the end of the one before. */
  readonly starts: Int32Array;
  readonly verdicts: Uint8Array;
  /** The copy of an event's texts. */
  readonly view: DataView;
  readonly #eventBytes: Uint8Array;
  readonly #textBytes: Uint8Array;
  readonly #unknownOpening: Int32Array;
  /** The steps of `#automaton` that texts have taken so far. */
  readonly #table: Uint16Array;
  readonly #routines: Routines;
  readonly #clues: readonly string[];
  #automaton: ClueAutomaton;

  constructor(clues: readonly string[]) {
    const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
    const module = new WebAssembly.Module(bytesOfBase64(BYTE_SCAN_IN_BASE64));
    this.#routines = { ...new WebAssembly.Instance(module, { scan: { memory } }).exports };
    const { buffer } = memory;
    this.starts = new Int32Array(buffer, STARTS, MOST_TEXTS + 1);
    this.verdicts = new Uint8Array(buffer, VERDICTS, MOST_TEXTS);
    this.view = new DataView(buffer, EVENT);
    this.#eventBytes = new Uint8Array(buffer, EVENT, EVENT_CHARACTERS);
    this.#textBytes = new Uint8Array(buffer, TEXT, TEXT_CHARACTERS);
    this.#unknownOpening = new Int32Array(buffer, UNKNOWN_OPENING, 1);
    this.#table = new Uint16Array(buffer, TABLE, (END_OF_TEXT + 1) * COLUMN_LENGTH);
    this.#clues = clues;
    this.#automaton = this.#freshAutomaton();
    if (new Uint8Array(buffer)[TABLE + 2 * FOUND] === 0)
      throw new Error("WebAssembly has another byte order.");
  }

  /** False says nothing of a text that is not ASCII. */
  clears(text: string): boolean {
    if (!copyAscii(text, this.#textBytes)) return false;
    const state = this.#routines.stateAfter(TEXT, TEXT + text.length) >> 1;
    if (this.#unknownOpening[0] !== 0) this.#learnOpening();
    return state === UNKNOWN ? this.learn(text) : state !== FOUND;
  }

  /** Whether the texts of an event are all ASCII, and now lie in `view`. */
  copy(joined: string): boolean {
    return copyAscii(joined, this.#eventBytes);
  }

  /** Fills `verdicts` for the copied texts. */
  judge(count: number): void {
    this.#routines.judge(EVENT, STARTS, count, VERDICTS);
    if (this.#unknownOpening[0] !== 0) this.#learnOpening();
  }

  /** Adds the steps of an ASCII text to the table, and says whether it is clear. */
  learn(text: string): boolean {
    const table = this.#table;
    let state = START;
    for (let at = 0; at < text.length && state !== FOUND; at++) {
      const code = text.charCodeAt(at);
      const step = code * COLUMN_LENGTH + state;
      if (table[step] === UNKNOWN) {
        if (this.#automaton.isFull) {
          table.fill(UNKNOWN);
          this.#automaton = this.#freshAutomaton();
          return false;
        }
        table[step] = 2 * this.#automaton.learn(state, code);
      }
      state = table[step] >> 1;
    }
    return state !== FOUND;
  }

  /** A quarter that stops at an unknown step is read twice, so its steps are worth learning too. */
  #learnOpening(): void {
    const bytes = new Uint8Array(this.view.buffer, this.#unknownOpening[0], OPENING_LENGTH);
    const end = bytes.findIndex((byte) => byte >= END_OF_TEXT);
    this.#unknownOpening[0] = 0;
    this.learn(String.fromCharCode(...(end < 0 ? bytes : bytes.subarray(0, end))));
  }

  #freshAutomaton(): ClueAutomaton {
    for (let code = 0; code < 128; code++) this.#table[code * COLUMN_LENGTH + FOUND] = 2 * FOUND;
    this.#table.fill(2 * START, END_OF_TEXT * COLUMN_LENGTH);
    return new ClueAutomaton(this.#clues);
  }
}

function copyAscii(text: string, bytes: Uint8Array): boolean {
  const { read, written } = utf8Encoder.encodeInto(text, bytes);
  return read === text.length && written === read;
}
