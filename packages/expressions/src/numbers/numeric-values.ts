import { type Result, tagged } from "../evaluation/results.js";
import { compareExact } from "./arithmetic.js";
import { type Exact, exactOfDouble, fit, parseExact, toDecimal } from "./exact.js";

/** Decimal text this short survives the trip through a double. */
const SHORT_DECIMAL = 15;
/** Doubles that differ by more than this share of their size cannot round to one decimal. */
const CLEAR_GAP = 1e-13;

/** Undefined for what is not a number, or is beyond the range of `decimal`. */
export function exactOf(value: Result): Exact | undefined {
  if (typeof value === "bigint") return fit(value, 0);
  if (typeof value === "number")
    return Number.isSafeInteger(value) ? { units: BigInt(value), scale: 0 } : exactOfDouble(value);
  const decimal = tagged(value, "decimal");
  return decimal && parseExact(decimal.text);
}

/** The nearest double; NaN for what is not a number. */
export function approximate(value: Result): number {
  if (typeof value === "number") return value;
  return Number(typeof value === "bigint" ? value : tagged(value, "decimal")?.text);
}

/** For an index or a length: undefined unless `value` is whole and not negative. */
export function countOf(value: Result): number | undefined {
  const count = approximate(value);
  return Number.isInteger(count) && count >= 0 ? count : undefined;
}

/** Negative, zero or positive; NaN unless both are numbers. */
export function compareNumbers(left: Result, right: Result): number {
  const a = approximate(left);
  const b = approximate(right);
  const gap = a === b ? 0 : a - b;
  // Doubles settle nearly every comparison, which saves making big integers of both sides.
  if (!(Math.abs(gap) <= CLEAR_GAP * Math.max(1, Math.abs(a)))) return gap;
  if (gap === 0 && fitsDouble(left) && fitsDouble(right)) return 0;
  const exactLeft = exactOf(left);
  const exactRight = exactOf(right);
  return exactLeft && exactRight ? compareExact(exactLeft, exactRight) : gap;
}

/** Lifts an operation on exact numbers to one on any two values. */
export function arithmetic(
  operate: (left: Exact, right: Exact) => Exact | undefined,
): (left: Result, right: Result) => Result {
  return (left, right) => {
    const a = exactOf(left);
    const b = exactOf(right);
    const result = a && b && operate(a, b);
    return result && toDecimal(result);
  };
}

function fitsDouble(value: Result): boolean {
  const decimal = tagged(value, "decimal");
  return decimal ? decimal.text.length <= SHORT_DECIMAL : typeof value === "number";
}
