import type { ByteWriter } from "../byte-writer.js";
import { shortestText } from "../numbers/shortest.js";
import { writeJsonString } from "./json-string.js";

const MINUS = 0x2d;
const POINT = 0x2e;
const DECIMALS = 4;
const SCALE = 10 ** DECIMALS;
const LARGEST_INT32 = 2 ** 31 - 1;

/** NaN and the infinities become strings. */
export function writeJsonNumber(value: number, output: ByteWriter): void {
  const size = Math.abs(value);
  if (size <= LARGEST_INT32) {
    // Counts, prices and timings have few decimals, and V8 takes five times as long to find their digits.
    // A decimal of at most 15 digits that reads back as the number is its shortest form.
    const scaled = Math.floor(size * SCALE + 0.5);
    if (scaled / SCALE === size) {
      if (value < 0) output.writeByte(MINUS);
      const whole = size | 0;
      output.writeDigits(whole);
      if (whole !== size) writeFraction((scaled - whole * SCALE) | 0, output);
      return;
    }
  }
  if (Number.isFinite(value)) output.writeAscii(shortestText(value));
  else writeJsonString(String(value), output);
}

function writeFraction(scaled: number, output: ByteWriter): void {
  let digits = scaled;
  let width = DECIMALS;
  for (; digits % 10 === 0; width--) digits = (digits / 10) | 0;
  output.writeByte(POINT);
  output.writeDigits(digits, width);
}
