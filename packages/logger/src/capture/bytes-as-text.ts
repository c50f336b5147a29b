import { textOfUtf8 } from "../runtime/bytes.js";
import { CUT_LOOKAHEAD } from "../values/values.js";
import { kindOf } from "./classify.js";
import type { CaptureSettings } from "./settings.js";

const MOST_BYTES_PER_CHARACTER = 3;
/** What is no UTF-8, and the control characters that a terminal's output does not have. */
const BINARY = /[\0-\x06\x10-\x1a\x1c-\x1f\ufffd]/;

/** Undefined for all but bytes that are text: masking cannot read the others, and they may be a key. */
export function textOfBytes(value: unknown, settings: CaptureSettings): string | undefined {
  if (kindOf(value) !== "bytes" || !ArrayBuffer.isView(value)) return undefined;
  // More than capture keeps and masking reads, so that the cut made here halves no secret.
  const needed = Math.min(settings.maximumErrorSize, settings.maximumStringLength) + CUT_LOOKAHEAD + 1;
  const length = Math.min(value.byteLength, (needed + 1) * MOST_BYTES_PER_CHARACTER);
  const text = textOfUtf8(new Uint8Array(value.buffer, value.byteOffset, length)).slice(0, needed);
  return BINARY.test(text) ? undefined : text;
}
