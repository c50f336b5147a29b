// Most values are printable ASCII, and need no escape. So they are written as they are, and checked afterwards.

import type { ByteWriter } from "../../rendering/byte-writer.js";
import { FRAGMENT_SLACK, Fragment } from "../../rendering/fragment.js";
import { writeLoneCopy } from "../../rendering/json/lent-copies.js";
import { COMPACT_VALUES, JsonValueEncoder } from "../../rendering/json/value-encoder.js";
import { escapeText } from "../../rendering/text/escape.js";
import { textOfUtf8 } from "../../runtime/bytes.js";
import { COMPACT_JSON, type JsonSpacing } from "../../themes/paint-values.js";
import type { Value } from "../../values/values.js";

const SIXTEEN_SPACES = new Fragment(" ".repeat(16));

/** Writes what `paintJson` gives without colour. */
export function jsonWriter(spacing: JsonSpacing): (value: Value, output: ByteWriter) => void {
  const encoder = spacing === COMPACT_JSON ? COMPACT_VALUES : new JsonValueEncoder("$type", undefined, true);
  return (value, output) => {
    const start = output.length;
    encoder.write(value, output);
    escapeFrom(start, output);
  };
}

/** For the JSON from `start` on, which leaves DEL, the C1 codes and Unicode's line breaks as they are. */
export function escapeFrom(start: number, output: ByteWriter): void {
  if (isPrintableFrom(start, output)) return;
  const json = textOfUtf8(output.bytes, start, output.length);
  output.length = start;
  output.writeText(escapeText(json));
}

export function writeEscaped(text: string, escaped: (text: string) => string, output: ByteWriter): void {
  if (writeLoneCopy(text, output)) return;
  const start = output.length;
  output.writeText(text);
  if (isPrintableFrom(start, output)) return;
  output.length = start;
  output.writeText(escaped(text));
}

/** Whether all that was written from `start` on is printable ASCII. One test serves four bytes, and a turn 16. */
export function isPrintableFrom(start: number, output: ByteWriter): boolean {
  output.reserve(SIXTEEN_SPACES.length + FRAGMENT_SLACK);
  const { view, length } = output;
  SIXTEEN_SPACES.put(view, length);
  let misfits = 0;
  for (let at = start | 0; at < length; at = (at + 16) | 0) {
    misfits |= misfitsIn(view.getInt32(at, true)) | misfitsIn(view.getInt32((at + 4) | 0, true));
    misfits |= misfitsIn(view.getInt32((at + 8) | 0, true)) | misfitsIn(view.getInt32((at + 12) | 0, true));
  }
  return (misfits & 0x80808080) === 0;
}

/** Sets a top bit if a byte is below a space, or from DEL on. */
const misfitsIn = (word: number): number => (word + 0x01010101) | (word - 0x20202020) | word;
