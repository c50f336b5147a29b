import { Decimal } from "@hushlog/logger/internal/values";

/** A .NET `decimal`: `units / 10 ** scale`, with 96 bits of units and up to 28 places. */
export interface Exact {
  readonly units: bigint;
  readonly scale: number;
}

export const MAXIMUM_SCALE = 28;
const UNITS_LIMIT = 1n << 96n;
const DOUBLE_DIGITS = 15;

const powersOfTen: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  const power = powersOfTen[exponent] ?? 10n ** BigInt(exponent);
  if (exponent <= 2 * MAXIMUM_SCALE) powersOfTen[exponent] = power;
  return power;
}

export function magnitude(units: bigint): bigint {
  return units < 0n ? -units : units;
}

/** The nearest whole quotient; a tie goes to the even one. */
export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = 2n * magnitude(dividend % divisor) - magnitude(divisor);
  if (excess < 0n || (excess === 0n && quotient % 2n === 0n)) return quotient;
  return quotient + (dividend < 0n === divisor < 0n ? 1n : -1n);
}

/** `units / divisor` at `scale`, or with as many places as fit. Undefined when even none do. */
export function fit(units: bigint, scale: number, divisor: bigint = 1n): Exact | undefined {
  if (divisor === 1n && scale <= MAXIMUM_SCALE && magnitude(units) < UNITS_LIMIT) return { units, scale };
  for (let places = Math.min(scale, MAXIMUM_SCALE); places >= 0; places--) {
    const rounded = divideToEven(units, divisor * powerOfTen(scale - places));
    if (magnitude(rounded) < UNITS_LIMIT) return { units: rounded, scale: places };
  }
  return undefined;
}

export function withoutTrailingZeros({ units, scale }: Exact, most: number = scale): Exact {
  const digits = String(units);
  let zeros = 0;
  while (zeros < Math.min(scale, most) && (units === 0n || digits.at(-1 - zeros) === "0")) zeros++;
  return { units: units / powerOfTen(zeros), scale: scale - zeros };
}

/** Reads plain digits, such as `-1.50`. */
export function parseExact(text: string): Exact | undefined {
  const point = text.indexOf(".");
  return fit(BigInt(text.replace(".", "")), point < 0 ? 0 : text.length - point - 1);
}

/**
 * A double enters with 15 digits. Like .NET, this guesses the scale from the binary exponent and
 * corrects it in floating point, because the last digit depends on the rounding of both steps.
 */
export function exactOfDouble(value: number): Exact | undefined {
  const size = Math.abs(value);
  if (!(size < 2 ** 96)) return undefined;
  const bits = Math.floor(Math.log2(size));
  const guess = Math.floor((2 ** bits > size ? bits : bits + 1) * Math.log10(2));
  let scale = Math.min(DOUBLE_DIGITS - 1 - guess, MAXIMUM_SCALE);
  if (scale === -1 && size < 1e15) scale = 0;
  const factor = Number(`1e${Math.abs(scale)}`);
  let scaled = scale < 0 ? size / factor : size * factor;
  if (scaled < 1e14 && scale < MAXIMUM_SCALE) [scaled, scale] = [scaled * 10, scale + 1];
  const digits = scaled % 2 === 0.5 ? Math.floor(scaled) : Math.round(scaled);
  const units = BigInt(value < 0 ? -digits : digits);
  if (scale < 0) return fit(units * powerOfTen(-scale), 0);
  return withoutTrailingZeros({ units, scale }, digits === 0 ? scale : DOUBLE_DIGITS - 1);
}

export function toDecimal({ units, scale }: Exact): Decimal {
  if (scale === 0) return new Decimal(String(units));
  const digits = String(magnitude(units)).padStart(scale + 1, "0");
  return new Decimal(`${units < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}
