import type { Formatter } from "@hushlog/logger";
import { type EventEncoder, encoderFor } from "@hushlog/logger/internal/formatting";

/** How a file stores text. `utf-8-bom` and the wider ones start a file with a byte order mark. */
export type FileEncoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be" | "utf-32le" | "ascii" | "latin1";

export interface Encoding {
  /** The member of `System.Text.Encoding` that writes the same bytes. */
  readonly member: string;
  readonly hasByteOrderMark: boolean;
  readonly encode: (text: string) => Buffer;
}

const utf8 = (text: string): Buffer => Buffer.from(text);
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

function utf32(text: string): Buffer {
  const bytes = Buffer.alloc(4 * text.length);
  let length = 0;
  for (const character of text) length = bytes.writeUInt32LE(character.codePointAt(0) ?? 0, length);
  return bytes.subarray(0, length);
}

/** Node would keep the low byte of a character that does not fit, which can be a newline. */
const singleByte =
  (beyond: RegExp) =>
  (text: string): Buffer =>
    Buffer.from(text.replace(beyond, "?"), "latin1");

export const ENCODINGS: Readonly<Record<FileEncoding, Encoding>> = {
  "utf-8": { member: "Default", hasByteOrderMark: false, encode: utf8 },
  "utf-8-bom": { member: "UTF8", hasByteOrderMark: true, encode: utf8 },
  "utf-16le": { member: "Unicode", hasByteOrderMark: true, encode: utf16 },
  "utf-16be": { member: "BigEndianUnicode", hasByteOrderMark: true, encode: (text) => utf16(text).swap16() },
  "utf-32le": { member: "UTF32", hasByteOrderMark: true, encode: utf32 },
  ascii: { member: "ASCII", hasByteOrderMark: false, encode: singleByte(/[^\x00-\x7f]/g) },
  latin1: { member: "Latin1", hasByteOrderMark: false, encode: singleByte(/[^\x00-\xff]/g) },
};

/** Empty for an encoding that has none. */
export function byteOrderMark({ encode, hasByteOrderMark }: Encoding): Buffer {
  return encode(hasByteOrderMark ? "\ufeff" : "");
}

export function eventEncoder(formatter: Formatter, { encode }: Encoding): EventEncoder {
  if (encode === utf8) return encoderFor(formatter);
  return (event, output) => output.writeBytes(encode(formatter.format(event)));
}
