import { unreadable } from "./bytes.js";
import { loadTextLibraries } from "./text-libraries.lazy.cjs";

/** Turns bytes into text and back without changing any, even those that are not valid. */
export interface Encoding {
  /** Bytes in a code unit. */
  readonly unit: number;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

export const UTF8: Encoding = {
  unit: 1,
  decode: (bytes) => bytes.toString(),
  encode: (text) => Buffer.from(text),
};

/** For a line that is not UTF-8: every byte is a character. Only a mask can hold one beyond those. */
export const LATIN1: Encoding = {
  unit: 1,
  decode: (bytes) => bytes.toString("latin1"),
  encode: (text) => Buffer.from(text.replace(/[^\x00-\xff]/gu, "*"), "latin1"),
};

const UTF16LE: Encoding = {
  unit: 2,
  decode: (bytes) => bytes.toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le"),
};

const UTF16BE: Encoding = {
  unit: 2,
  decode: (bytes) => Buffer.from(bytes).swap16().toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le").swap16(),
};

const SAMPLE_BYTES = 512;
const CANDIDATES = ["ascii", "utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"];
const UNKNOWN = "not text in an encoding that can be told";

/** The encoding of the input that starts with `head`. Throws if it is none that we can search. */
export function encodingOf(head: Buffer): Encoding {
  const sample = sampleOf(head);
  // The detector would say the same of these, and takes a tenth of a second to load.
  if (!/[\0\ufffd]/.test(new TextDecoder().decode(sample, { stream: true }))) return UTF8;
  const { detect, decode } = loadTextLibraries();
  const options = { includeEncodings: [...CANDIDATES, "windows-1252"], maxBytes: SAMPLE_BYTES };
  const name = detect(sample, options).encoding?.toLowerCase() ?? "";
  if (name.startsWith("utf-32")) throw unreadable("UTF-32 text");
  if (!name.startsWith("utf-16")) {
    if (!sample.includes(0) || CANDIDATES.includes(name)) return UTF8;
    throw unreadable(UNKNOWN);
  }
  // The decoder is the better judge of the byte order.
  const text = decode(sample, "utf-16");
  // Without a mark, a few zeros can pass for UTF-16. A log that has no ASCII in it was misread.
  if (name !== "utf-16" && !/[\t-~]{3}/.test(text)) throw unreadable(UNKNOWN);
  return text === decode(sample, "utf-16le") ? UTF16LE : UTF16BE;
}

/** The first bytes, without the run of zeros that a crash, or truncation under a writer, leaves in a log. */
function sampleOf(head: Buffer): Buffer {
  const [whole, inPairs] = [/\0{4,}/g, /(?:\0\0){2,}/g].map((hole) =>
    LATIN1.decode(head).replace(hole, "").slice(0, SAMPLE_BYTES),
  );
  // Text that has zeros of its own must stay in step.
  const sample = whole.includes("\0") ? inPairs : whole;
  return LATIN1.encode(sample.slice(0, sample.length & ~1));
}
