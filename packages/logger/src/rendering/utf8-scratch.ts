import { utf8Encoder } from "../runtime/bytes.js";

// Reading a string costs V8 some twenty instructions a character. Longer text is copied here by Node, and read
// from these fixed arrays without any lookup. The content lasts until the next copy.

/** The longest text that fits. */
export const SCRATCH_CHARACTERS = 4096;
const PADDING_BYTES = 24;

export const scratchBytes: Uint8Array = new Uint8Array(3 * SCRATCH_CHARACTERS + PADDING_BYTES);
export const scratchWords: Int32Array = new Int32Array(scratchBytes.buffer);
export const scratchDoubles: Float64Array = new Float64Array(scratchBytes.buffer);
export const scratchView: DataView = new DataView(scratchBytes.buffer);

const FOUR_SPACES = 0x20202020;

/** Returns the size of the text in UTF-8. Eight spaces follow it, so it can be read in whole words. */
export function copyToScratch(text: string): number {
  const size = utf8Encoder.encodeInto(text, scratchBytes).written | 0;
  scratchView.setInt32(size, FOUR_SPACES);
  scratchView.setInt32(size + 4, FOUR_SPACES);
  return size;
}
