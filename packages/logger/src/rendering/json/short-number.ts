import { putDecimals, putFourDigits, putWhole } from "../numbers/ascii-digits.js";

const MINUS = 0x2d;
const POINT = 0x2e;
const SCALE = 10_000;
const LARGEST_INT32 = 2 ** 31 - 1;

/**
 * Counts, prices and timings have few decimals, and V8 takes five times as long to find their digits.
 * Takes up to 16 bytes and returns where they end, or -1 for any other number.
 */
export function putShortNumber(value: number, view: DataView, start: number): number {
  if ((value & LARGEST_INT32) === value) return putWhole(value | 0, view, start);
  const size = Math.abs(value);
  const scaled = Math.floor(size * SCALE + 0.5);
  // A decimal of at most 15 digits that reads back as the number is its shortest form.
  if (!(size <= LARGEST_INT32 && scaled / SCALE === size)) return putLongWhole(value, view, start);
  let at = start;
  if (value < 0) view.setUint8(at++, MINUS);
  const whole = size | 0;
  at = putWhole(whole, view, at);
  if (whole === size) return at;
  view.setUint8(at, POINT);
  return putDecimals((scaled - whole * SCALE) | 0, view, (at + 1) | 0);
}

/** Times in milliseconds, and ids of a 64-bit column. */
function putLongWhole(value: number, view: DataView, start: number): number {
  if (!(value > LARGEST_INT32 && value < 1e15 && Number.isInteger(value))) return -1;
  const upper = Math.floor(value / 1e8);
  const lower = (value - upper * 1e8) | 0;
  const at = putFourDigits((lower / SCALE) | 0, view, putWhole(upper | 0, view, start));
  return putFourDigits(lower % SCALE, view, at);
}
