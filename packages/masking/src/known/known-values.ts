import { decodedLayers } from "../scanning/decoded-layers.js";
import type { Finding, Range } from "../scanning/detector.js";
import { mayHaveEscapes } from "../scanning/encodings.js";
import { SHORTEST_KNOWN } from "./learnable.js";
import { NO_LENGTH, type ValueSet } from "./value-set.js";

export const KNOWN_SECRETS = "KnownSecrets";

const NO_SETS: readonly ValueSet[] = [];

/** Fixed texts, such as a shape's keys, and what is remembered of searching them. */
export class FixedTexts {
  /** The version of the lasting values, none of which they hold. */
  clearedAt = -1;
  readonly longest: number;

  #plain: readonly string[] | null | undefined;

  constructor(readonly texts: readonly string[]) {
    this.longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  }

  /** Those that are long enough to hold a value; null if one of them may have escapes. */
  get plain(): readonly string[] | null {
    if (this.#plain === undefined) {
      const long = this.texts.filter(({ length }) => length >= SHORTEST_KNOWN);
      this.#plain = long.some(mayHaveEscapes) ? null : long;
    }
    return this.#plain;
  }
}

/** The secrets that one engine knows at this moment. */
export class KnownValues {
  /** No shorter text holds one, so with nothing known this one comparison is all that a text costs. */
  shortest = NO_LENGTH;
  hasNumber = false;
  /** Whether some of them may have been chosen by a caller. */
  hasCallers = false;
  #lasting = NO_SETS;
  #passing = NO_SETS;
  #version = 0;
  #isMessage = false;

  /** `lasting` must be the same sets each time; `passing` are those of a flow, a request or an event. */
  use(lasting: readonly ValueSet[], passing: readonly ValueSet[]): void {
    this.#lasting = lasting;
    this.#passing = passing;
    this.shortest = NO_LENGTH;
    this.hasNumber = this.hasCallers = false;
    this.#version = 0;
    for (let i = 0; i < lasting.length; i++) {
      this.#version += lasting[i].version;
      this.#include(lasting[i]);
    }
    for (let i = 0; i < passing.length; i++) this.#include(passing[i]);
  }

  useOnly(passing: readonly ValueSet[]): void {
    this.use(NO_SETS, passing);
  }

  /** For work whose result is cached, and so must not depend on what is known just now. */
  without<Result>(work: () => Result): Result {
    return this.#using(NO_SETS, NO_SETS, work);
  }

  withoutCallers<Result>(work: () => Result): Result {
    const trusted = this.#passing.filter((set) => !set.origin.isFromCaller);
    return this.#using(this.#lasting, trusted, work);
  }

  with<Result>(set: ValueSet, work: () => Result): Result {
    return this.#using(this.#lasting, [...this.#passing, set], work);
  }

  /** In a message's own text, a caller's value counts only if it has no white space. */
  inMessage<Result>(work: () => Result): Result {
    const wasMessage = this.#isMessage;
    this.#isMessage = true;
    try {
      return work();
    } finally {
      this.#isMessage = wasMessage;
    }
  }

  /** Whether one stands in the text as it is written. */
  isWrittenIn(text: string): boolean {
    return isInAny(this.#lasting, text) || isInAny(this.#passing, text);
  }

  /** Whether one is in the text, also behind escapes. */
  isIn(text: string): boolean {
    if (text.length < this.shortest) return false;
    if (this.isWrittenIn(text)) return true;
    return mayHaveEscapes(text) && decodedLayers(text).some((layer) => this.isWrittenIn(layer.text));
  }

  /** Like `isIn`. The lasting values are looked for again only once another has been learnt. */
  isAmong(fixed: FixedTexts): boolean {
    if (fixed.longest < this.shortest) return false;
    return (fixed.clearedAt !== this.#version || this.#passing.length > 0) && this.#search(fixed);
  }

  /** In no order, and they may overlap. */
  find(text: string): Finding[] {
    if (text.length < this.shortest) return [];
    const findings: Finding[] = [];
    for (const layer of [{ text, locate: Number }, ...decodedLayers(text)]) {
      for (const { start, end } of this.#rangesIn(layer.text))
        findings.push({ start: layer.locate(start), end: layer.locate(end), kind: KNOWN_SECRETS });
    }
    return findings;
  }

  /** Like `find`, for the text as it is written. */
  findWritten(text: string): Range[] {
    return text.length < this.shortest ? [] : this.#rangesIn(text);
  }

  #rangesIn(text: string): Range[] {
    return [...this.#lasting, ...this.#passing].flatMap(
      (set) => (text.length < set.shortest ? undefined : set.search(text, this.#isMessage)) ?? [],
    );
  }

  #search(fixed: FixedTexts): boolean {
    const { plain } = fixed;
    const isCleared = fixed.clearedAt === this.#version;
    try {
      if (plain === null && fixed.texts.some((text) => this.isIn(text))) return true;
      for (let i = 0; plain !== null && i < plain.length; i++) {
        if (isInAny(this.#passing, plain[i]) || (!isCleared && isInAny(this.#lasting, plain[i]))) return true;
      }
    } catch {
      // A text that is too tangled to search fails closed when it is masked.
      return true;
    }
    fixed.clearedAt = this.#version;
    return false;
  }

  #include(set: ValueSet): void {
    if (set.shortest < this.shortest) this.shortest = set.shortest;
    this.hasNumber ||= set.hasNumber;
    this.hasCallers ||= set.origin.isFromCaller;
  }

  #using<Result>(lasting: readonly ValueSet[], passing: readonly ValueSet[], work: () => Result): Result {
    const [outerLasting, outerPassing] = [this.#lasting, this.#passing];
    this.use(lasting, passing);
    try {
      return work();
    } finally {
      this.use(outerLasting, outerPassing);
    }
  }
}

function isInAny(sets: readonly ValueSet[], text: string): boolean {
  for (let i = 0; i < sets.length; i++) {
    if (text.length >= sets[i].shortest && sets[i].search(text, false) !== undefined) return true;
  }
  return false;
}
