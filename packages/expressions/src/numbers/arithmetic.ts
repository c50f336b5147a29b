import {
  divideToEven,
  type Exact,
  fit,
  MAXIMUM_SCALE,
  magnitude,
  powerOfTen,
  withoutTrailingZeros,
} from "./exact.js";

// Each result has the places that .NET gives it, because trailing zeros show in the output.
// An overflow or a division by zero is undefined.

/** With more places than this, a product of 64 bits can only round to zero. */
const LONGEST_SHORT_PRODUCT = MAXIMUM_SCALE + 19;

export function add(left: Exact, right: Exact): Exact | undefined {
  const scale = Math.max(left.scale, right.scale);
  return fit(unitsAt(left, scale) + unitsAt(right, scale), scale);
}

export function negate({ units, scale }: Exact): Exact {
  return { units: -units, scale };
}

export function multiply(left: Exact, right: Exact): Exact | undefined {
  const units = left.units * right.units;
  const scale = left.scale + right.scale;
  // .NET has a shortcut for 32-bit factors, and each of its two ways has a zero that loses its places.
  const isShort = magnitude(left.units) < 1n << 32n && magnitude(right.units) < 1n << 32n;
  const isBareZero = isShort ? scale > LONGEST_SHORT_PRODUCT : units === 0n;
  return isBareZero ? { units: 0n, scale: 0 } : fit(units, scale);
}

export function divide(left: Exact, right: Exact): Exact | undefined {
  if (right.units === 0n) return undefined;
  const scale = left.scale - right.scale;
  if (left.units % right.units === 0n) {
    const quotient = { units: left.units / right.units, scale };
    return scale < 0 ? fit(unitsAt(quotient, 0), 0) : quotient;
  }
  const quotient = fit(left.units * powerOfTen(MAXIMUM_SCALE - scale), MAXIMUM_SCALE, right.units);
  return quotient && withoutTrailingZeros(quotient);
}

export function remainder(left: Exact, right: Exact): Exact | undefined {
  if (right.units === 0n) return undefined;
  const scale = Math.max(left.scale, right.scale);
  const dividend = unitsAt(left, scale);
  const units = dividend % unitsAt(right, scale);
  return units === dividend ? left : { units, scale };
}

/** Ties go to even, and no places are added. */
export function round(value: Exact, places: number): Exact {
  if (places >= value.scale) return value;
  return { units: divideToEven(value.units, powerOfTen(value.scale - places)), scale: places };
}

export function compareExact(left: Exact, right: Exact): number {
  const scale = Math.max(left.scale, right.scale);
  return Number(unitsAt(left, scale) - unitsAt(right, scale));
}

function unitsAt({ units, scale }: Exact, places: number): bigint {
  return places === scale ? units : units * powerOfTen(places - scale);
}
