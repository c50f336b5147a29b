import type { Exact } from "./exact.js";

/** The logarithm and the exponential work in fixed point, with this many binary places. */
const PLACES = 160n;
const ONE = 1n << PLACES;
/** The last places hold rounding noise, which must not decide an exact tie. */
const NOISE = 50n;
const SMALLEST_REFINED = 1e-300;
const LARGEST_REFINED = 1e300;

let logarithmOfTwo: bigint | undefined;

/** The one operation in doubles. .NET gives the nearest one, where `**` can be a bit off, as in `10 ** -4`. */
export function power(base: Exact, exponent: Exact): number {
  const [x, y] = [base, exponent].map(({ units, scale }) => Number(units) / Number(`1e${scale}`));
  if (y === 2) return x * x;
  const estimate = x ** y;
  const size = Math.abs(estimate);
  if (x === 0 || !(size > SMALLEST_REFINED && size < LARGEST_REFINED)) return estimate;

  // Powers of two are taken out of both series, so that they converge quickly.
  logarithmOfTwo ??= logarithm(2n * ONE);
  const [baseTwos, resultTwos] = [x, size].map((value) => Math.round(Math.log2(Math.abs(value))));
  const baseLogarithm =
    logarithm(toFixedPoint(Math.abs(x) / 2 ** baseTwos)) + BigInt(baseTwos) * logarithmOfTwo;
  const fraction = exponential((toFixedPoint(y) * baseLogarithm) / ONE - BigInt(resultTwos) * logarithmOfTwo);
  const clean = ((fraction + (1n << (NOISE - 1n))) >> NOISE) << NOISE;
  return Math.sign(estimate) * (Number(clean) / Number(ONE)) * 2 ** resultTwos;
}

function toFixedPoint(value: number): bigint {
  return BigInt(value * Number(ONE));
}

function logarithm(value: bigint): bigint {
  const ratio = ((value - ONE) * ONE) / (value + ONE);
  const square = (ratio * ratio) / ONE;
  let sum = 0n;
  for (let term = ratio, odd = 1n; term !== 0n; term = (term * square) / ONE, odd += 2n) sum += term / odd;
  return 2n * sum;
}

function exponential(value: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, count = 1n; term !== 0n; term = (term * value) / (ONE * count++)) sum += term;
  return sum;
}
