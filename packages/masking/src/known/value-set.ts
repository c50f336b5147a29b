import type { Range } from "../scanning/detector.js";
import { isIdOrTime } from "../scanning/ids-and-times.js";
import { Hits, SHORTEST_CUT } from "./hits.js";
import { SHORTEST_KNOWN } from "./learnable.js";
import { NeedleIndex } from "./needle-index.js";
import { base64SpellingsOf, hasBase64Run, shortestInBase64, spellingsOf, stemOf } from "./spellings.js";

/** Longer than any text, and still a small integer to V8. */
export const NO_LENGTH = 1 << 29;

/** Where values come from, which settles how many are kept and how far they are believed. */
export interface Origin {
  readonly mostValues: number;
  readonly mostCharacters: number;
  /** Up to this many are looked for one by one, which spares a short-lived set the making of an index. */
  readonly mostUnindexed: number;
  /** Whoever calls the service may have chosen them, in order to blank the log. */
  readonly isFromCaller: boolean;
}

export const PROCESS: Origin = {
  mostValues: 10_000,
  mostCharacters: 1 << 20,
  mostUnindexed: 0,
  isFromCaller: false,
};
export const FLOW: Origin = {
  mostValues: 1000,
  mostCharacters: 1 << 18,
  mostUnindexed: 12,
  isFromCaller: false,
};
export const CALLER: Origin = {
  mostValues: 1000,
  mostCharacters: 1 << 18,
  mostUnindexed: 12,
  isFromCaller: true,
};

/** A bounded set of secrets. It says where they are in a text, and never what they are. */
export class ValueSet {
  /** No shorter text holds one. */
  shortest = NO_LENGTH;
  hasNumber = false;
  /** Grows with each new value. */
  version = 0;
  readonly #values: string[] = [];
  /** Beside each value: how many times it was added and not removed. */
  readonly #holders: number[] = [];
  /** Where each value is, once there are too many to walk through. */
  #places: Map<string, number> | undefined;
  #characters = 0;
  #index: NeedleIndex | undefined;
  readonly #stems: string[] = [];
  readonly #spellings: string[][] = [];
  readonly #inBase64: string[][] = [];

  constructor(readonly origin: Origin) {}

  /** False if there is no room for it. */
  add(value: string): boolean {
    const values = this.#values;
    const place = this.#places === undefined ? values.indexOf(value) : (this.#places.get(value) ?? -1);
    if (place >= 0) {
      this.#holders[place]++;
      return true;
    }
    const { mostValues, mostCharacters, mostUnindexed } = this.origin;
    if (values.length >= mostValues || this.#characters + value.length > mostCharacters) return false;
    this.#places?.set(value, values.length);
    values.push(value);
    this.#holders.push(1);
    if (values.length > mostUnindexed) this.#places ??= new Map(values.map((each, at) => [each, at]));
    this.#characters += value.length;
    this.version++;
    this.shortest = Math.min(this.shortest, value.length, SHORTEST_CUT + 1);
    this.hasNumber ||= value.charCodeAt(0) <= 0x39 && /^\d+$/.test(value);
    if (this.#index !== undefined && !addTo(this.#index, value)) this.#index = undefined;
    return true;
  }

  /** Undoes one `add`, in a set that is always indexed. */
  remove(value: string): void {
    const place = this.#places?.get(value);
    if (place === undefined || --this.#holders[place] > 0) return;
    const [values, holders] = [this.#values, this.#holders];
    values[place] = values[values.length - 1];
    holders[place] = holders[values.length - 1];
    this.#places?.set(values[place], place).delete(value);
    values.pop();
    holders.pop();
    this.#characters -= value.length;
    if (values.length === 0) [this.shortest, this.hasNumber, this.#index] = [NO_LENGTH, false, undefined];
    if (this.#index === undefined) return;
    for (const needle of [...needlesOf(value), ...base64SpellingsOf(value)]) this.#index.remove(needle);
  }

  /** Where the values stand in the text as it is written, in no order; undefined if nowhere. */
  search(text: string, isMessage: boolean): Range[] | undefined {
    const sparesPhrases = isMessage && this.origin.isFromCaller;
    const hits =
      this.#places === undefined
        ? this.#searchEach(text, sparesPhrases)
        : (this.#index ?? this.#makeIndex()).search(text, sparesPhrases);
    return hits === undefined || hits.ranges.length === 0 ? undefined : hits.ranges;
  }

  #makeIndex(): NeedleIndex {
    const plain = this.#values.flatMap(needlesOf);
    const encoded = this.#values.flatMap(base64SpellingsOf);
    const shortest = plain.reduce((least, { length }) => Math.min(least, length), SHORTEST_CUT);
    const index = new NeedleIndex(plain.length + encoded.length, shortest);
    for (const needle of plain) index.add(needle, false);
    for (const needle of encoded) index.add(needle, true);
    this.#index = index;
    return index;
  }

  /** Spellings are worked out only for a text that is long enough to hold them, and has their start. */
  #searchEach(text: string, sparesPhrases: boolean): Hits | undefined {
    const values = this.#values;
    let hits: Hits | undefined;
    let mayBeCut: boolean | undefined;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (text.length < value.length) {
        mayBeCut ??= text.length > SHORTEST_CUT && (text.includes("...") || text.includes("…"));
        if (!mayBeCut) continue;
      }
      this.#stems[i] ??= stemOf(value);
      if (text.includes(this.#stems[i])) {
        this.#spellings[i] ??= needlesOf(value);
        for (const needle of this.#spellings[i]) hits = find(needle, false, text, sparesPhrases, hits);
      }
      if (!hasBase64Run(text, shortestInBase64(value.length)) || isIdOrTime(text)) continue;
      this.#inBase64[i] ??= base64SpellingsOf(value);
      for (const needle of this.#inBase64[i]) hits = find(needle, true, text, sparesPhrases, hits);
    }
    return hits;
  }
}

function needlesOf(value: string): string[] {
  const spellings = spellingsOf(value);
  return spellings.length === 1 ? spellings : spellings.filter(({ length }) => length >= SHORTEST_KNOWN);
}

function addTo(index: NeedleIndex, value: string): boolean {
  return (
    needlesOf(value).every((needle) => index.add(needle, false)) &&
    base64SpellingsOf(value).every((needle) => index.add(needle, true))
  );
}

function find(
  needle: string,
  isBase64: boolean,
  text: string,
  sparesPhrases: boolean,
  earlier: Hits | undefined,
): Hits | undefined {
  let hits = earlier;
  const head = needle.slice(0, SHORTEST_CUT);
  for (let start = text.indexOf(head); start >= 0; start = text.indexOf(head, start + 1)) {
    hits ??= new Hits(text, sparesPhrases);
    const end = start + hits.agreement(needle, start);
    if (end - start < needle.length) hits.addStart(start, end);
    else if (isBase64) hits.addBase64(start, end);
    else hits.addWhole(start, end);
  }
  return hits;
}
