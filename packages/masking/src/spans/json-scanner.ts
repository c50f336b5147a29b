// Where things start and end in JSON text, which may be cut off. What they mean is for `json-tree.ts`.
import { endOfMatch } from "../scanning/detector.js";

/** A string with its quotes, or a number or a word. */
export interface JsonScalar {
  readonly start: number;
  readonly end: number;
  /** A colon follows it. */
  readonly isKey: boolean;
}

const GAP = /[\s,:]*/y;
const BARE_VALUE = /[^\s,:[\]{}"]*/y;
const COLON = /\s*:/y;

/** The offset of the next value or closing bracket, or the end of the text. */
export function endOfGap(text: string, from: number): number {
  return endOfMatch(GAP, text, from);
}

/** The offset of the quote that closes the one at `start`, or else at least the text's length. */
export function closeOfJsonString(text: string, start: number): number {
  let close = start + 1;
  while (close < text.length && text[close] !== '"') close += text[close] === "\\" ? 2 : 1;
  return close;
}

export function endOfJsonScalar(text: string, start: number): number {
  return text[start] === '"'
    ? Math.min(text.length, closeOfJsonString(text, start) + 1)
    : endOfMatch(BARE_VALUE, text, start);
}

/** The offset after the value at `start`, however deep it is. */
export function endOfJsonValue(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at = endOfGap(text, at)) {
    const step = depthStep(text[at]);
    depth += step;
    if (depth < 0) return at;
    at = step === 0 ? endOfJsonScalar(text, at) : at + 1;
    if (depth === 0) return at;
  }
  return text.length;
}

/** The keys and scalar values from `from` to `to`, at any depth. */
export function* jsonScalars(text: string, from = 0, to: number = text.length): Generator<JsonScalar> {
  for (let start = endOfGap(text, from); start < to; ) {
    const isBracket = depthStep(text[start]) !== 0;
    const end = isBracket ? start + 1 : endOfJsonScalar(text, start);
    if (!isBracket) yield { start, end, isKey: endOfMatch(COLON, text, end) > end };
    start = endOfGap(text, end);
  }
}

/** JSON as people write it, without its comments and trailing commas. */
export function strictJsonOf(text: string): string {
  return withoutMatches(withoutMatches(text, /"|\/\/.*|\/\*[\s\S]*?\*\//g), /"|,(?=\s*[}\]])/g);
}

/** `pattern` also matches a quote, whose string is passed over. */
function withoutMatches(text: string, pattern: RegExp): string {
  let [result, copiedTo] = ["", 0];
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
    if (match[0] === '"') pattern.lastIndex = endOfJsonScalar(text, match.index);
    else [result, copiedTo] = [result + text.slice(copiedTo, match.index), pattern.lastIndex];
  }
  return result + text.slice(copiedTo);
}

function depthStep(character: string): number {
  if (character === "{" || character === "[") return 1;
  return character === "}" || character === "]" ? -1 : 0;
}
