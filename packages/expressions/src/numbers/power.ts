import { type Exact, powerOfTen, toDecimal } from "./exact.js";

const LARGEST_EXACT_EXPONENT = 400;
/** More places than the smallest double has before its digits end. */
const PLACES = 400;

/** The one operation that works in doubles. */
export function power(base: Exact, exponent: Exact): number {
  const [x, y] = [base, exponent].map((exact) => Number(toDecimal(exact).text));
  if (x === 0 || !Number.isInteger(y) || Math.abs(y) > LARGEST_EXACT_EXPONENT) return x ** y;
  // V8's `**` can be one bit off, as in `10 ** -4`, where .NET gives the nearest double.
  let shift = 0;
  while (!Number.isInteger(x * 2 ** shift)) shift++;
  const ratio = [BigInt(x * 2 ** shift), 1n << BigInt(shift)].map((part) => part ** BigInt(Math.abs(y)));
  const [dividend, divisor] = y < 0 ? ratio.toReversed() : ratio;
  return Number(divisor === 1n ? dividend : `${(dividend * powerOfTen(PLACES)) / divisor}e-${PLACES}`);
}
