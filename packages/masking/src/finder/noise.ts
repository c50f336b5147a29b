import type { SecretSpan } from "../scanning/span.js";
import { placed } from "./findings.js";

/** The colour codes of captured console output, and the zeros of UTF-16 that was appended to other text. */
const NOISE = /\x1b\[[\d;]{0,64}m|\0+/g;

export function hasNoise(text: string): boolean {
  return text.includes("\x1b") || text.includes("\0");
}

/** Searches the text as a terminal would show it, since noise can part a secret from its key. */
export function ignoringNoise(
  text: string,
  find: (text: string) => readonly SecretSpan[],
): readonly SecretSpan[] {
  if (!hasNoise(text)) return find(text);
  const noises = text.matchAll(NOISE);
  let noise = noises.next().value;
  let skipped = 0;
  // Asked for rising offsets only, so one pass over the noise serves all spans.
  const locate = (offset: number): number => {
    for (; noise !== undefined && noise.index <= offset + skipped; noise = noises.next().value)
      skipped += noise[0].length;
    return offset + skipped;
  };
  return find(text.replace(NOISE, "")).map((span) =>
    placed(span, locate(span.start), locate(span.end - 1) + 1),
  );
}
