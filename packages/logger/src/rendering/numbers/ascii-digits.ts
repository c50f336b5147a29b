// Digits are worked out four at a time, in the bytes of one word. Each function writes whole words, so up to
// three bytes past the end that it returns.

const ZEROS = 0x30303030;

/** The four digits of a number below 10,000, the first in the lowest byte. The products stand for divisions. */
function digitsOf(value: number): number {
  const hundreds = Math.imul(value, 5243) >>> 19;
  const pairs = hundreds | ((value - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >>> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8);
}

/** For a number below 10,000, with its leading zeros. */
export function putFourDigits(value: number, view: DataView, at: number): number {
  view.setInt32(at, digitsOf(value) | ZEROS, true);
  return (at + 4) | 0;
}

/** For a whole number from 0 to 2³¹ − 1. */
export function putWhole(value: number, view: DataView, at: number): number {
  if (value >= 10_000) {
    const upper = (value / 10_000) | 0;
    return putFourDigits((value - Math.imul(upper, 10_000)) | 0, view, putWhole(upper, view, at));
  }
  const zeros = value < 100 ? (value < 10 ? 3 : 2) : value < 1000 ? 1 : 0;
  view.setInt32(at, (digitsOf(value) | ZEROS) >> (zeros << 3), true);
  return (at + 4 - zeros) | 0;
}

/** For ten-thousandths from 1 to 9,999, without their trailing zeros. */
export function putDecimals(value: number, view: DataView, at: number): number {
  const digits = digitsOf(value);
  view.setInt32(at, digits | ZEROS, true);
  return (at + 4 - (Math.clz32(digits) >> 3)) | 0;
}
