import { bytesOfBase64, textOfUtf8 } from "@hushlog/logger/internal/runtime";
import { type Detector, endOfMatch } from "./detector.js";

/** Also across the line breaks of PEM and MIME. */
const RUN = /(?:[\w+/]{64}(?:[\w+/]{12})?\r?\n(?=[\w+/]))*[\w+/-]*={0,2}/y;

/** A hash may open like base64, but no name or secret can be spelt with these digits alone. */
const HASH = /[\da-f]+(?![\w+/\r\n-])/y;

/** Notes each run that opens like the base64 of nine printable characters, as one word or token in 5,000 does. */
export const BASE64_RUNS: Detector = {
  clues: ["BPQRAPQRAPQR"],
  inspect(scan, start) {
    if (endOfMatch(HASH, scan.text, start) > 0) return start;
    scan.encodings |= 1;
    scan.runs ??= [];
    if (start >= (scan.runs.at(-1)?.end ?? 0))
      scan.runs.push({ start, end: endOfMatch(RUN, scan.text, start) });
    return start;
  },
};

/** What a run says, as far as that is text. */
export function printableTextOf(run: string): string {
  return textOfUtf8(bytesOfBase64(run)).split(/[\x01-\x08\x0e-\x1a\ufffd]/, 1)[0];
}
