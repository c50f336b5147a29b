import { type ByteWriter, putShortNumber, quoteText } from "@hushlog/logger/internal/rendering";
import type { Scalar } from "@hushlog/logger/internal/values";
import { isoTime } from "./time.js";

const QUOTE = 0x22;
const EQUALS = 0x3d;
const BACKSLASH = 0x5c;
const DELETE = 0x7f;
const NUMBER_ROOM = 24;

const BARE_WORD = /^[!#-<>-[\]-~]+$/;

/** A scalar as JavaScript prints it, and a date in ISO form. Nothing is quoted or escaped. */
export function plainText(value: Scalar): string {
  if (typeof value !== "object" || value === null) return String(value);
  return value.kind === "instant" ? isoTime(value.time) : value.text;
}

/** The value in `key=value`: bare where no reader could take a part of it for anything else, else quoted. */
export function wordText(text: string): string {
  return BARE_WORD.test(text) ? text : quoteText(text);
}

/** `wordText` as bytes. */
export function writeWord(text: string, output: ByteWriter): void {
  const bytes = output.reserve(text.length);
  const start = output.length;
  let at = 0;
  for (; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit <= 0x20 || unit >= DELETE || unit === QUOTE || unit === EQUALS || unit === BACKSLASH) break;
    bytes[start + at] = unit;
  }
  if (at > 0 && at === text.length) output.length = start + at;
  else output.writeText(quoteText(text));
}

/** A number as JavaScript prints it. */
export function writeNumber(value: number, output: ByteWriter): void {
  output.reserve(NUMBER_ROOM);
  const end = putShortNumber(value, output.view, output.length);
  if (end < 0) output.writeAscii(String(value));
  else output.length = end;
}
