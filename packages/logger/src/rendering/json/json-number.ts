import type { ByteWriter } from "../byte-writer.js";
import { putDecimals, putWhole } from "../numbers/ascii-digits.js";
import { shortestText } from "../numbers/shortest.js";
import { writeJsonString } from "./json-string.js";

const MINUS = 0x2d;
const POINT = 0x2e;
const SCALE = 10_000;
const LARGEST_INT32 = 2 ** 31 - 1;

/** For any number. NaN and the infinities become strings. */
export function writeJsonNumber(value: number, output: ByteWriter): void {
  if (Number.isFinite(value)) output.writeAscii(shortestText(value));
  else writeJsonString(String(value), output);
}

/**
 * Counts, prices and timings have few decimals, and V8 takes five times as long to find their digits.
 * Takes up to 16 bytes and returns where they end, or -1 for any other number.
 */
export function putShortNumber(value: number, view: DataView, start: number): number {
  if ((value & LARGEST_INT32) === value) return putWhole(value | 0, view, start);
  const size = Math.abs(value);
  const scaled = Math.floor(size * SCALE + 0.5);
  // A decimal of at most 15 digits that reads back as the number is its shortest form.
  if (!(size <= LARGEST_INT32 && scaled / SCALE === size)) return -1;
  let at = start;
  if (value < 0) view.setUint8(at++, MINUS);
  const whole = size | 0;
  at = putWhole(whole, view, at);
  if (whole === size) return at;
  view.setUint8(at, POINT);
  return putDecimals((scaled - whole * SCALE) | 0, view, (at + 1) | 0);
}
