import { utf8Encoder } from "@hushlog/logger/internal/runtime";

// Reading a string costs V8 some twenty instructions a character. Longer text is copied here by the runtime,
// and read from this fixed array without any lookup. The content lasts until the next copy.

/** The longest text that fits. */
export const SCRATCH_CHARACTERS = 4096;
/** How many texts are copied at once. A bit for each must fit a small integer. */
export const MOST_TOGETHER = 30;

const bytes = /* @__PURE__ */ new Uint8Array(SCRATCH_CHARACTERS);
export const scratchView: DataView = /* @__PURE__ */ new DataView(bytes.buffer);

/** Whether the text is all ASCII, and now lies at the start of the scratch array. */
export function copyAscii(text: string): boolean {
  const { read, written } = utf8Encoder.encodeInto(text, bytes);
  return read === text.length && written === read;
}
