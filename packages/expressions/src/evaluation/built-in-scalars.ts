import { levelText } from "@hushlog/logger/internal/formatting";
import { errorText, type ScalarFormatter } from "@hushlog/logger/internal/rendering";
import { type CapturedError, Literal, type Scalar, type Value } from "@hushlog/logger/internal/values";

/** A level, an error or an id: not a string, as in Serilog, but text functions read it as one. */
export class BuiltInScalar extends Literal {
  constructor(
    text: string,
    /** What `TypeOf` gives. */
    readonly typeName: string,
    /** For a level. */
    readonly rank?: number,
  ) {
    super(text);
  }
}

export function builtInScalar(value: Value | undefined): BuiltInScalar | undefined {
  return typeof value === "object" && value !== null && "typeName" in value
    ? (value as BuiltInScalar)
    : undefined;
}

/** A scalar under a .NET format, or a level under one such as `u3`. Nothing is escaped. */
export function formatScalar(value: Scalar, format: string | undefined, scalars: ScalarFormatter): string {
  const rank = builtInScalar(value)?.rank;
  return rank === undefined ? scalars(value, format) : formatLevel(rank, format);
}

/** Unlike an output template, this language ignores the case letter beyond a width of four. */
export function formatLevel(rank: number, format: string | undefined): string {
  return levelText(rank, format?.replace(/^.(?!0?[1-4]$)(?=..?$)/, "t"));
}

/** An error, or one of its causes. */
export class ErrorScalar extends BuiltInScalar {
  readonly #error: CapturedError;
  readonly #outermost: CapturedError | undefined;

  constructor(error: CapturedError, outermost: CapturedError | undefined) {
    super(errorText(error), error.type);
    this.#error = error;
    this.#outermost = outermost;
  }

  /**
   * The error behind `value`, as long as it belongs to `current`. A computed property may keep one
   * from before the mask stage, which must not be read after it.
   */
  static open(value: Value | undefined, current: CapturedError | undefined): CapturedError | undefined {
    const isError = typeof value === "object" && value !== null && #error in value;
    return isError && value.#outermost === current ? value.#error : undefined;
  }
}
