import { detached } from "../runtime/detached.js";
import { Shape } from "./shape.js";

/**
 * A captured value. Values never change once captured, so events may share them.
 * Tell them apart by `kind`, never by `instanceof`: one may come from another copy of this package.
 */
export type Value = Scalar | Sequence | Structure | Dictionary;

/** A safe integer stands for .NET's `long`, any other number for a `double`. */
export type Scalar =
  string | number | boolean | bigint | null | Instant | Decimal | Literal | CutText | MaskedText;

export type Sequence = readonly Value[];

/** Marks the classes below, so that capture passes an already captured value through. */
export const CAPTURED: unique symbol = Symbol.for("hushlog.captured");

export class Structure {
  readonly kind = "structure";

  constructor(
    readonly shape: Shape,
    readonly values: readonly Value[],
    readonly typeTag?: string | undefined,
  ) {}

  /** A repeated key keeps its first place and its last value. */
  static fromEntries(entries: Iterable<readonly [string, Value]>, typeTag?: string): Structure {
    const members = new Map(entries);
    return new Structure(Shape.of(members.keys()), [...members.values()], typeTag);
  }

  get(key: string): Value | undefined {
    return this.values[this.shape.indexOf(key)];
  }

  entries(): [string, Value][] {
    return this.shape.keys.map((key, index) => [key, this.values[index]]);
  }
}

export class Dictionary {
  readonly kind = "dictionary";

  constructor(
    readonly keys: readonly Scalar[],
    readonly values: readonly Value[],
  ) {}
}

/** A .NET `DateTime` in UTC or, with an offset, a `DateTimeOffset`. `time` is in epoch milliseconds. */
export class Instant {
  readonly kind = "instant";

  constructor(
    readonly time: number,
    readonly offsetMinutes?: number | undefined,
  ) {}
}

/** An exact number, as expressions compute it: plain digits such as `-1.50`, trailing zeros kept. */
export class Decimal {
  readonly kind = "decimal";

  constructor(readonly text: string) {}
}

/** A scalar that is not a string, such as a URL: quoted in JSON, bare in text. */
export class Literal {
  readonly kind = "literal";

  constructor(readonly text: string) {}
}

/** A string that masking has already shaped, and that no later masking may touch. Renders as a string. */
export class MaskedText {
  readonly kind = "masked";

  constructor(readonly text: string) {}
}

/** How far past the limit the mask stage can read, to recognise a secret that the cut would split. */
export const CUT_LOOKAHEAD = 16_384;

/** A string over its length limit. Renders as `text`; the mask stage works from `uncut()`. */
export class CutText {
  readonly kind = "cut";
  readonly text: string;
  readonly #uncut: string;

  constructor(
    whole: string,
    readonly limit: number,
  ) {
    this.#uncut = detached(whole.slice(0, limit + CUT_LOOKAHEAD));
    this.text = cutText(this.#uncut, limit);
  }

  uncut(): string {
    return this.#uncut;
  }
}

/** The closing `…` counts toward the limit, and a surrogate pair is never split. */
export function cutText(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, cutPoint(text, limit - 1))}…`;
}

/** `end`, or one less where a cut there would split a surrogate pair. */
export function cutPoint(text: string, end: number): number {
  return (text.charCodeAt(end - 1) & 0xfc00) === 0xd800 ? end - 1 : end;
}

export function isSequence(value: Value | undefined): value is Sequence {
  return Array.isArray(value);
}

export function isScalar(value: Value): value is Scalar {
  if (typeof value !== "object" || value === null) return true;
  return !isSequence(value) && value.kind !== "structure" && value.kind !== "dictionary";
}

/** The text of a value that renders as a string; undefined for any other. */
export function stringOf(value: Value | undefined): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value !== "object" || value === null || isSequence(value)) return undefined;
  return value.kind === "cut" || value.kind === "masked" ? value.text : undefined;
}

for (const type of [Structure, Dictionary, Instant, Decimal, Literal, MaskedText, CutText]) {
  Object.defineProperty(type.prototype, CAPTURED, { value: true });
}
