import type { ByteWriter } from "../../rendering/byte-writer.js";
import { COMPACT_VALUES } from "../../rendering/json/value-encoder.js";
import { opensWithHeading, PROPERTIES_LABEL, safeLines } from "../../rendering/text/error-text.js";
import { utf8Of } from "../../runtime/bytes.js";
import type { CapturedError } from "../../values/captured-error.js";
import type { FramesDeriver } from "../../values/stack-frames.js";
import { isPrintableFrom } from "./printable.js";

const NEWLINE = 0x0a;

/** None for frames with line ends that the console and the file treat differently. */
const SAFE_BYTES: FramesDeriver<Uint8Array | undefined> = {
  // Copied out of Node's pool, where a few bytes that are kept would hold on to many.
  fromFrames: (text) => (/\r|\n$/.test(text) ? undefined : new Uint8Array(utf8Of(safeLines(text)))),
};

/**
 * `safeErrorText` and a newline, for an error whose frames repeat and that has no other in it.
 * False, with nothing written, for any other, and where something needs an escape.
 */
export function writeUsualError(error: CapturedError, output: ByteWriter): boolean {
  const { layout, properties } = error;
  if (!layout?.frames.isRepeated || error.cause !== undefined || error.errors !== undefined) return false;
  const frames = layout.frames.derive(SAFE_BYTES);
  if (frames === undefined || !opensWithHeading(error.stack)) return false;
  const start = output.length;
  output.writeText(layout.heading);
  output.writeText(error.message);
  let isPrintable = isPrintableFrom(start, output);
  output.writeBytes(frames);
  if (properties !== undefined) {
    output.writeFragment(PROPERTIES_LABEL);
    const jsonStart = output.length;
    COMPACT_VALUES.write(properties, output);
    isPrintable &&= isPrintableFrom(jsonStart, output);
  }
  if (isPrintable) output.writeByte(NEWLINE);
  else output.length = start;
  return isPrintable;
}
