import { CommandError } from "../command.js";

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

/** What we cannot read. As text, each would pass for a file without secrets. */
const REFUSED: readonly [RegExp, string][] = [
  [/^(fffe0000|0000feff|(..000000){2}|(000000..){2})/, "UTF-32 text"],
  [/^504b0304/, "a zip archive"],
  [/^28b52ffd/, "compressed with zstd"],
  [/^425a683.314159/, "compressed with bzip2"],
  [/^fd377a585a00/, "compressed with xz"],
  [/^04224d18/, "compressed with lz4"],
  [/^1f8b08/, "gzipped twice"],
];

const SAMPLE_BYTES = 512;

/** Judges by the byte order mark or, without one, by where the zero bytes are. */
export function detectEncoding(head: Buffer): Encoding {
  const opening = head.toString("hex", 0, 8);
  // A log that was truncated under its writer starts with zeros, and is text all the same.
  const refused = /^0*$/.test(opening) ? undefined : REFUSED.find(([signature]) => signature.test(opening));
  if (refused) throw new CommandError(`it is ${refused[1]}. Convert it to UTF-8 text and pipe that in.`);
  if (opening.startsWith("fffe")) return UTF16LE;
  if (opening.startsWith("feff")) return UTF16BE;
  const pairs = Math.min(head.length, SAMPLE_BYTES) >> 1;
  let [little, big] = [0, 0];
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (head[at] !== 0 && head[at + 1] === 0) little++;
    if (head[at] === 0 && head[at + 1] !== 0) big++;
  }
  if (Math.max(little, big) <= pairs / 3) return UTF8;
  return little > big ? UTF16LE : UTF16BE;
}
