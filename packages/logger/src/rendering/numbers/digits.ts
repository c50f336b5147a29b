import type { Decimal } from "../../values/values.js";
import type { NumberConventions } from "../cultures/conventions.js";

export type Numeric = number | bigint | Decimal;

/** A number as `0.digits × 10^scale`. `digits` has no zero at either end, and is empty for zero. */
export interface Digits {
  readonly digits: string;
  readonly scale: number;
  readonly isNegative: boolean;
  /** The size of the double that these are the shortest digits of; undefined for an exact number. */
  readonly double: number | undefined;
}

/** Any decimal of this many digits survives the trip through a double. */
export const DOUBLE_DIGITS = 15;
const SMALLEST_NORMAL = 2.2250738585072014e-308;
const ZERO = 0x30;

export function digitsOf(value: Numeric): Digits {
  const text = typeof value === "object" ? value.text : String(value);
  const isNegative = text[0] === "-";
  const double = typeof value === "number" && !Number.isSafeInteger(value) ? Math.abs(value) : undefined;
  const exponentAt = text.indexOf("e");
  const mantissa = text.slice(isNegative ? 1 : 0, exponentAt < 0 ? text.length : exponentAt);
  const exponent = exponentAt < 0 ? 0 : Number(text.slice(exponentAt + 1));
  const point = mantissa.indexOf(".");
  return point < 0
    ? trimmed(mantissa, mantissa.length + exponent, isNegative, double)
    : trimmed(mantissa.slice(0, point) + mantissa.slice(point + 1), point + exponent, isNegative, double);
}

export function timesPowerOfTen(number: Digits, power: number): Digits {
  if (number.digits === "" || power === 0) return number;
  return { ...number, scale: number.scale + power };
}

/** Keeps `count` digits. A double rounds by its exact binary value, ties to even; the rest away from zero. */
export function roundCorrectly(number: Digits, count: number): Digits {
  const { digits, double } = number;
  if (double === undefined) return roundHalfAway(number, count);
  const looksLikeTie = digits.length === count + 1 && digits[count] === "5";
  // The shortest digits round as the exact ones do, unless they sit on the boundary or run out.
  if (!looksLikeTie && count <= DOUBLE_DIGITS && double >= SMALLEST_NORMAL)
    return roundHalfAway(number, count);
  const exact = exactDigits(double, number.isNegative);
  const isTie = exact.digits.length === count + 1 && exact.digits[count] === "5";
  const staysEven = isTie && Number(exact.digits[count - 1] ?? 0) % 2 === 0;
  return staysEven ? cut(exact, count) : roundHalfAway(exact, count);
}

/** Keeps `decimals` digits after the point, by the rule of `roundCorrectly`. */
export function roundToDecimals(number: Digits, decimals: number): Digits {
  const { digits, double, isNegative, scale } = number;
  // A shortest form such as 1e23 may stand for a double just below it, whose scale is one less.
  const mayBeRoundedUp = double !== undefined && digits === "1" && scale + decimals > DOUBLE_DIGITS;
  return roundCorrectly(number, (mayBeRoundedUp ? exactDigits(double, isNegative).scale : scale) + decimals);
}

export function roundHalfAway(number: Digits, count: number): Digits {
  const { digits, scale, isNegative, double } = number;
  if (count >= digits.length) return number;
  if (count < 0 || digits[count] < "5") return cut(number, count);
  let last = count - 1;
  while (last >= 0 && digits[last] === "9") last--;
  if (last < 0) return { digits: "1", scale: scale + 1, isNegative, double };
  const raised = String.fromCharCode(digits.charCodeAt(last) + 1);
  return { digits: digits.slice(0, last) + raised, scale, isNegative, double };
}

/** The digits before the point; empty for a number below one. */
export function wholePart({ digits, scale }: Digits): string {
  return scale <= 0 ? "" : digits.slice(0, scale).padEnd(scale, "0");
}

/** The digits after the point, without closing zeros. */
export function fractionPart({ digits, scale }: Digits): string {
  return scale >= 0 ? digits.slice(scale) : "0".repeat(-scale) + digits;
}

/** Whether a group separator stands before the last `count` whole digits. */
export function startsGroup(count: number, sizes: readonly number[]): boolean {
  let left = count;
  for (let i = 0; i < sizes.length - 1; i++) {
    left -= sizes[i];
    if (left <= 0) return left === 0;
  }
  return left > 0 && left % sizes[sizes.length - 1] === 0;
}

export function exponentText(
  letter: string,
  exponent: number,
  width: number,
  plusSign: string,
  culture: NumberConventions,
): string {
  const sign = exponent < 0 ? culture.negativeSign : plusSign;
  return letter + sign + String(Math.abs(exponent)).padStart(width, "0");
}

function cut({ digits, scale, isNegative, double }: Digits, count: number): Digits {
  return trimmed(digits.slice(0, Math.max(count, 0)), scale, isNegative, double);
}

function trimmed(digits: string, scale: number, isNegative: boolean, double: number | undefined): Digits {
  let start = 0;
  let end = digits.length;
  while (start < end && digits.charCodeAt(start) === ZERO) start++;
  while (end > start && digits.charCodeAt(end - 1) === ZERO) end--;
  // Only a double has a negative zero.
  if (start === end) return { digits: "", scale: 0, isNegative: isNegative && double !== undefined, double };
  return { digits: digits.slice(start, end), scale: scale - start, isNegative, double };
}

function exactDigits(double: number, isNegative: boolean): Digits {
  // Doubling is exact, and `whole / 2^n` is `whole × 5^n / 10^n`.
  let whole = double;
  let doublings = 0;
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  const digits = String(BigInt(whole) * 5n ** BigInt(doublings));
  return trimmed(digits, digits.length - doublings, isNegative, double);
}
