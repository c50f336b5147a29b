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

export function add(left: Exact, right: Exact): Exact | undefined {
  const scale = Math.max(left.scale, right.scale);
  return fit(unitsAt(left, scale) + unitsAt(right, scale), scale);
}

export function negate({ units, scale }: Exact): Exact {
  return { units: -units, scale };
}

export function multiply(left: Exact, right: Exact): Exact | undefined {
  const units = left.units * right.units;
  // .NET keeps the places of a zero product only when both factors have 32 bits or fewer.
  const isBareZero = units === 0n && magnitude(left.units + right.units) >= 1n << 32n;
  return fit(units, isBareZero ? 0 : left.scale + right.scale);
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
