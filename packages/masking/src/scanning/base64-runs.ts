import { bytesOfBase64, textOfUtf8 } from "@hushlog/logger/internal/runtime";
import { endOfMatch } from "./detector.js";

/** The base64 of nine printable characters, which about one word or random token in 5,000 opens like. */
export const BASE64_CLUE = "BPQRAPQRAPQR";

/** Also across the line breaks of PEM and MIME. */
const RUN = /(?:[\w+/]{64}(?:[\w+/]{12})?\r?\n(?=[\w+/]))*[\w+/-]*={0,2}/y;

export function endOfBase64(text: string, start: number): number {
  return endOfMatch(RUN, text, start);
}

/** What a run says, as far as that is text. */
export function printableTextOf(run: string): string {
  return textOfUtf8(bytesOfBase64(run)).split(/[\x01-\x08\x0e-\x1a\ufffd]/, 1)[0];
}
