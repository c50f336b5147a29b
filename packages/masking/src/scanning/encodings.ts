import { bytesOfHex, textOfUtf8 } from "@hushlog/logger/internal/runtime";
import { matchAt } from "./detector.js";
import { TextBuilder } from "./text-builder.js";

/** A way of writing characters that would hide a secret from the detectors. */
export interface Encoding {
  readonly clues: readonly string[];
  /** Global; matches one escape. */
  readonly pattern: RegExp;
  /** One character, or none. */
  decode(written: string): string;
}

/** A text with one encoding undone. */
export interface Decoded {
  readonly text: string;
  /** How many characters lie before the first escape, and after the last. */
  readonly head: number;
  readonly tail: number;
  /** The offset in the encoded text of an offset in this one. */
  locate(offset: number): number;
}

const NAMED: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  quot: '"',
  apos: "'",
  amp: "&",
  lt: "<",
  gt: ">",
  nbsp: " ",
  commat: "@",
};

const fromHex = (digits: string): string => String.fromCharCode(Number.parseInt(digits, 16));

export const BACKSLASHES: Encoding = {
  clues: ['\\"', "\\'", "\\\\", "\\/", "\\n", "\\r", "\\t", "\\uHH", "\\xHH"],
  // `util.inspect` splits a string at each line break.
  pattern: /\\(?:n["'`] \+\r?\n *["'`]|["'\\/nrt]|u[\da-fA-F]{4}|x[\da-fA-F]{2})/g,
  decode: (written) => NAMED[written[1]] ?? (written.length > 2 ? fromHex(written.slice(2)) : written[1]),
};

export const ENTITIES: Encoding = {
  clues: ["&quot;", "&apos;", "&amp;", "&lt;", "&gt;", "&nbsp;", "&commat;", "&#"],
  pattern: /&(?:quot|apos|amp|lt|gt|nbsp|commat|#\d{1,4}|#[xX][\da-fA-F]{1,4});/g,
  decode: (written) => NAMED[written.slice(1, -1)] ?? String.fromCharCode(Number(`0${written.slice(2, -1)}`)),
};

export const PERCENT: Encoding = {
  clues: ["%HH"],
  pattern: /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f]%[89ab][\da-f]%[89ab][\da-f]/gi,
  decode: (written) =>
    written.length === 3 ? fromHex(written.slice(1)) : textOfUtf8(bytesOfHex(written.replaceAll("%", "")))[0],
};

/** JSON in a CSV cell. */
const DOUBLED_QUOTES: Encoding = { clues: ['W"":'], pattern: /""/g, decode: () => '"' };

const TERMINAL_COLOURS: Encoding = { clues: ["\x1b["], pattern: /\x1b\[[\d;]{0,24}m/g, decode: () => "" };

const FULL_WIDTH_OFFSET = 0xfee0;

/** Digits of other scripts, full-width forms, typographic spaces, dashes and quotes, invisible marks. */
const LOOK_ALIKES: Encoding = {
  // Only the first of a run is a clue, so that a scan stops once for each word of another script.
  clues: ["AU"],
  pattern:
    /[\u00a0\u00ad\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59\u2000-\u2015\u2018\u2019\u201c\u201d\u202a-\u202f\u2060\u2212\u3000\ufeff\uff01-\uff5e]/g,
  decode(written) {
    const code = written.charCodeAt(0);
    if (code > 0xff00) return String.fromCharCode(code - FULL_WIDTH_OFFSET);
    if (code > 0x600 && code < 0x1000) return String((code & 15) - (code >> 8 === 9 ? 6 : 0));
    if (/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/.test(written)) return "";
    if (/\s/.test(written)) return " ";
    if (code === 0x2018 || code === 0x2019) return "'";
    return code === 0x201c || code === 0x201d ? '"' : "-";
  },
};

/** In the order in which they are undone: one at a time, so that each keeps its own quoting intact. */
export const ENCODINGS: readonly Encoding[] = [
  TERMINAL_COLOURS,
  DOUBLED_QUOTES,
  BACKSLASHES,
  ENTITIES,
  PERCENT,
  LOOK_ALIKES,
];

/** What each of the encodings needs. */
export const ESCAPE: RegExp = /[%\\\x1b\x80-\uffff]|&(?:#|\w{2,6};)|""/;

export function mayHaveEscapes(text: string): boolean {
  return ESCAPE.test(text);
}

/** Undefined when the text holds no such escape. */
export function decode(
  text: string,
  { pattern, decode }: Pick<Encoding, "pattern" | "decode">,
): Decoded | undefined {
  let match = matchAt(pattern, text, 0);
  if (match === null) return undefined;
  const head = match.index;
  const builder = new TextBuilder();
  // For each escape, the offset just past it: in the decoded text, then in this one.
  let ends = new Int32Array(16);
  let count = 0;
  let copied = 0;
  for (let length = 0; match !== null; match = matchAt(pattern, text, copied), count++) {
    const character = decode(match[0]);
    builder.add(text.slice(copied, match.index), character);
    length += match.index - copied + character.length;
    copied = match.index + match[0].length;
    if (2 * count === ends.length) ends = grown(ends);
    ends[2 * count] = length;
    ends[2 * count + 1] = copied;
  }
  return {
    text: builder.finish(text.slice(copied)),
    head,
    tail: text.length - copied,
    locate(offset) {
      let low = 0;
      for (let high = count; low < high; ) {
        const middle = (low + high) >> 1;
        if (ends[2 * middle] <= offset) low = middle + 1;
        else high = middle;
      }
      return low === 0 ? offset : offset - ends[2 * low - 2] + ends[2 * low - 1];
    },
  };
}

function grown(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(numbers.length * 2);
  larger.set(numbers);
  return larger;
}

/** What a secret says once each encoding has been undone. */
export function decodeFully(text: string): string {
  if (!mayHaveEscapes(text)) return text;
  return ENCODINGS.reduce((plain, encoding) => decode(plain, encoding)?.text ?? plain, text);
}
