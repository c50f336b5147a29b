import { instantiate, type WasmMemory } from "../../runtime/web-assembly.js";
import type { Value } from "../../values/values.js";
import type { ByteWriter } from "../byte-writer.js";
import { FRAGMENT_SLACK, Fragment } from "../fragment.js";
import { MEMBER_RUNS_IN_BASE64 } from "./member-runs.wasm.js";

export const LONGEST_RUN = 1024;
export const NEXT_TEXT = -1;
/** Of a value that cannot be in a run. */
export const NO_CODE = -6;
const LITERALS = ['""', "null", "true", "false"];
const LARGEST_INT32 = 2 ** 31 - 1;

// Offsets in the room that is lent. The joined members come last, and need as much more as the texts take.
const CODES = 16;
const LITERAL_PIECES = CODES + 4 * LONGEST_RUN;
const OPENINGS = LITERAL_PIECES + 64;
const JOINED = OPENINGS + 256 * 1024;
const LONGEST_OPENINGS = 64 * 1024;

/** The bytes that runs need, beside as many as their texts take. */
export const RUN_ROOM: number = JOINED + LONGEST_OPENINGS + 16 * LONGEST_RUN;

interface Routines {
  join(codes: number, count: number, openings: number, texts: number, literals: number, out: number): number;
}

/** For any value but a text that has characters. */
export function codeOf(value: Value): number {
  if (typeof value === "number") return (value & LARGEST_INT32) === value ? value | 0 : NO_CODE;
  return value === null ? -3 : value === true ? -4 : value === false ? -5 : value === "" ? -2 : NO_CODE;
}

/** Writes members whose texts lie in WebAssembly's memory, where a copy takes a fifth of the steps. */
export class MemberRuns {
  /** Fill it for `write`. */
  readonly codes: Int32Array;
  readonly #routines: Routines;
  readonly #view: DataView;
  readonly #room: number;
  /** Where each list of openings lies, or 0 for one that is too long. */
  #addresses = new WeakMap<readonly Fragment[], number>();
  #free: number;

  /** `room` is the address from which the memory is free. */
  constructor(memory: WasmMemory, room: number) {
    this.#routines = instantiate(MEMBER_RUNS_IN_BASE64, { lent: { memory } });
    this.#view = new DataView(memory.buffer);
    this.codes = new Int32Array(memory.buffer, room + CODES, LONGEST_RUN);
    this.#room = room;
    this.#free = room + OPENINGS;
    this.#put(
      LITERALS.map((literal) => new Fragment(literal)),
      room + LITERAL_PIECES,
    );
  }

  /** Appends `count` members from `first` on. `texts` is the address of their first text's start. False if it cannot. */
  write(
    openings: readonly Fragment[],
    first: number,
    count: number,
    texts: number,
    output: ByteWriter,
  ): boolean {
    const pieces = this.#addresses.get(openings) ?? this.#keep(openings);
    if (pieces === 0) return false;
    const room = this.#room;
    const start = room + JOINED;
    const end = this.#routines.join(
      room + CODES,
      count,
      pieces + 4 * first,
      texts,
      room + LITERAL_PIECES,
      start,
    );
    output.writeBytes(new Uint8Array(this.#view.buffer, start, end - start));
    return true;
  }

  #keep(openings: readonly Fragment[]): number {
    const size = openings.reduce((sum, { length }) => sum + length + 4, 4);
    if (size > LONGEST_OPENINGS) {
      this.#addresses.set(openings, 0);
      return 0;
    }
    if (this.#free + size + FRAGMENT_SLACK > this.#room + JOINED) {
      this.#addresses = new WeakMap();
      this.#free = this.#room + OPENINGS;
    }
    const address = this.#free;
    this.#free = this.#put(openings, address);
    this.#addresses.set(openings, address);
    return address;
  }

  #put(pieces: readonly Fragment[], address: number): number {
    const view = this.#view;
    let at = address + 4 * (pieces.length + 1);
    view.setInt32(address, at, true);
    for (let i = 0; i < pieces.length; i++) {
      at = pieces[i].put(view, at);
      view.setInt32(address + 4 * (i + 1), at, true);
    }
    return at;
  }
}
