import { COPY_SLOTS, type LoneCopy, lent, MemberRuns, RUN_ROOM } from "@hushlog/logger/internal/rendering";
import { instantiate, utf8Encoder, wasmMemory } from "@hushlog/logger/internal/runtime";
import type { Alphabet } from "./alphabets.js";
import { BYTE_SCAN_IN_BASE64 } from "./byte-scan.wasm.js";
import type { ClueReader } from "./clue-automaton.js";
import { ANY_CLUE, type ClueOwner, COLUMN_LENGTH, END_OF_TEXT, StepTable } from "./step-table.js";

export const EVENT_CHARACTERS = 96 * 1024;
export const MOST_TEXTS = 4096;
export const TEXT_CHARACTERS = 4032;

/** Bits of a verdict. A text with neither has a step that is not known yet. */
export const HAS_CLUE = 2;
export const IS_CLEAR = 4;
const NEEDS_NO_ESCAPE = 1;

// The memory, in order, after an event's texts. The routines read 16 bytes at a time, so as many follow a text.
const SLOTS = EVENT_CHARACTERS + 16;
const SLOT_SIZE = TEXT_CHARACTERS + 16;
const UNKNOWN_OPENING = 131_068;
const STATES = 131_072;
const STARTS = 393_216;
const VERDICTS = STARTS + 4 * (MOST_TEXTS + 1);
const TABLE = 458_752;
const RUNS = 6_815_744;
/** By then a reading that began in mid-text has nearly always met the true one. */
const OPENING_LENGTH = 24;

/** Each reserves gigabytes of addresses, so maskers with the same clues share one. */
const MOST_SCANS = 8;
const scans = new Map<string, ByteScan | undefined>();

interface Routines {
  judge(start: number, end: number): number;
  judgeEach(starts: number, count: number, verdicts: number): void;
  nextState(start: number, end: number, least: number): number;
  isPlain(start: number, end: number): number;
  countOthers(start: number, end: number, letters: number, one: number, other: number): number;
}

interface Slot extends LoneCopy {
  readonly bytes: Uint8Array;
}

/** Undefined where the runtime refuses WebAssembly, or has no room for its memory. */
export function byteScanFor(owners: readonly ClueOwner[]): ByteScan | undefined {
  const key = JSON.stringify(owners.map(({ clues, rarerClues }) => [clues, rarerClues]));
  if (scans.has(key) || scans.size >= MOST_SCANS) return scans.get(key);
  try {
    scans.set(key, new ByteScan(owners));
  } catch {
    scans.set(key, undefined);
  }
  return scans.get(key);
}

/** Finds the clues of ASCII texts, from a copy of them in memory of its own. See `byte-scan.wat`. */
export class ByteScan implements ClueReader {
  /** For `judgeEach`: where each text of an event starts, a byte past the end of the one before. */
  readonly starts: Int32Array;
  readonly verdicts: Uint8Array;
  /** All the memory, which opens with the copy of an event's texts. */
  readonly view: DataView;
  readonly runs: MemberRuns;
  state = 0;
  readonly #eventBytes: Uint8Array;
  readonly #slots: readonly Slot[];
  readonly #unknownOpening: Int32Array;
  readonly #states: Uint16Array;
  readonly #steps: StepTable;
  readonly #routines: Routines;
  /** The addresses of the text that was read last. They are equal if it is clear. */
  #start = 0;
  #end = 0;

  constructor(owners: readonly ClueOwner[]) {
    const memory = wasmMemory(RUNS + RUN_ROOM + EVENT_CHARACTERS);
    this.#routines = instantiate(BYTE_SCAN_IN_BASE64, { scan: { memory } });
    this.runs = new MemberRuns(memory, RUNS);
    const { buffer } = memory;
    const view = new DataView(buffer);
    this.view = view;
    this.starts = new Int32Array(buffer, STARTS, MOST_TEXTS + 1);
    this.verdicts = new Uint8Array(buffer, VERDICTS, MOST_TEXTS);
    this.#eventBytes = new Uint8Array(buffer, 0, EVENT_CHARACTERS);
    this.#slots = Array.from({ length: COPY_SLOTS }, (_, index) => {
      const start = SLOTS + index * SLOT_SIZE;
      return { text: "", isPlain: false, view, start, bytes: new Uint8Array(buffer, start, TEXT_CHARACTERS) };
    });
    this.#unknownOpening = new Int32Array(buffer, UNKNOWN_OPENING, 1);
    this.#states = new Uint16Array(buffer, STATES, UNKNOWN_OPENING);
    this.#steps = new StepTable(new Uint16Array(buffer, TABLE, (END_OF_TEXT + 1) * COLUMN_LENGTH), owners);
    if (view.getUint8(TABLE + 2 * END_OF_TEXT * COLUMN_LENGTH) === 0)
      throw new Error("WebAssembly has another byte order.");
  }

  get ended(): readonly number[] {
    return this.#steps.endedIn(this.state);
  }

  /** Whether `advance` can now tell the text's clues. It tells none if none is worth a look. */
  read(text: string): boolean {
    const slot = this.#slotWith(text);
    if (slot === undefined) return false;
    const { start } = slot;
    const end = start + text.length;
    let verdict = this.#routines.judge(start, end);
    if (verdict < HAS_CLUE || this.#unknownOpening[0] !== 0) verdict = this.#learnAndJudge(text, start);
    slot.isPlain = (verdict & NEEDS_NO_ESCAPE) !== 0;
    this.#start = start;
    this.#end = verdict & IS_CLEAR ? start : end;
    return verdict >= HAS_CLUE;
  }

  advance(_text: string, from: number): number {
    for (let at = this.#start + from; at < this.#end; at++) {
      at = this.#routines.nextState(at, this.#end, ANY_CLUE);
      if (at >= this.#end) break;
      this.state = this.#states[at];
      if (this.ended.length > 0) return at + 1 - this.#start;
    }
    return -1;
  }

  /** As `AlphabetReader` has it, but -1 for a text that is not ASCII. */
  countOthers(text: string, start: number, end: number, { letters, one, other }: Alphabet): number {
    const slot = this.#slotWith(text);
    if (slot === undefined) return -1;
    slot.isPlain ||= this.#routines.isPlain(slot.start, slot.start + text.length) !== 0;
    return this.#routines.countOthers(slot.start + start, slot.start + end, letters, one, other);
  }

  /** Whether the texts of an event are all ASCII, and now lie in `view`. */
  copy(joined: string): boolean {
    return copyAscii(joined, this.#eventBytes);
  }

  /** Fills `verdicts` for the copied texts. */
  judgeEach(count: number): void {
    this.#routines.judgeEach(STARTS, count, VERDICTS);
    if (this.#unknownOpening[0] !== 0) this.#learnOpening();
  }

  /** Adds the steps of an ASCII text to the table, and says whether it is clear. */
  learn(text: string): boolean {
    return this.#steps.learn(text);
  }

  /** The copy stays for the formatter, until a text of a like length takes its place. */
  #slotWith(text: string): Slot | undefined {
    const slot = this.#slots[text.length & (COPY_SLOTS - 1)];
    if (lent.copies !== this.#slots) lent.copies = this.#slots;
    if (slot.text === text) return slot;
    slot.text = "";
    slot.isPlain = false;
    if (!copyAscii(text, slot.bytes)) return undefined;
    slot.text = text;
    return slot;
  }

  #learnAndJudge(text: string, start: number): number {
    if (this.#unknownOpening[0] !== 0) this.#learnOpening();
    this.#steps.learn(text);
    const verdict = this.#routines.judge(start, start + text.length);
    this.#unknownOpening[0] = 0;
    return verdict;
  }

  /** A lane that stops at an unknown step is read twice, so its steps are worth learning too. */
  #learnOpening(): void {
    const start = this.#unknownOpening[0];
    this.#unknownOpening[0] = 0;
    let opening = "";
    for (let at = start; at < start + OPENING_LENGTH && this.view.getUint8(at) < END_OF_TEXT; at++)
      opening += String.fromCharCode(this.view.getUint8(at));
    this.#steps.learn(opening);
  }
}

function copyAscii(text: string, bytes: Uint8Array): boolean {
  const { read, written } = utf8Encoder.encodeInto(text, bytes);
  return read === text.length && written === read;
}
