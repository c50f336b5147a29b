import { isAlphanumeric } from "../scanning/characters.js";
import { endOfMatch, matchAt, type Range } from "../scanning/detector.js";

// Where a value in text ends. One that is cut off runs to the end of the text.

export function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'" || character === "`";
}

/** The offset of the quote that closes the one at `open`. */
export function closingQuote(text: string, open: number): number {
  const quote = text[open];
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] !== quote) continue;
    // SQL and CSV double a quote, and a careless writer leaves one in the middle of a word.
    else if (text[at + 1] === quote && at > open + 1) at++;
    else if (!isAlphanumeric(text.charCodeAt(at + 1))) return at;
  }
  return text.length;
}

/** The offset just past the bracket that closes the one at `open`. */
export function endOfBrackets(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const character = text[at];
    if (isQuote(character) && !isAlphanumeric(text.charCodeAt(at - 1))) at = closingQuote(text, at);
    else if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && --depth === 0) return at + 1;
  }
  return text.length;
}

/** The inside of each quoted string between `start` and `end`. */
export function quotedStrings(text: string, start: number, end: number): Range[] {
  const strings: Range[] = [];
  for (let at = start; at < end; at++) {
    if (!isQuote(text[at])) continue;
    const close = closingQuote(text, at);
    strings.push({ start: at + 1, end: close });
    at = close;
  }
  return strings;
}

/** A quote that no letter follows closes the string in which the whole assignment stands. */
const LINE_END = /[\r\n]|\\{0,16}["'`](?=[\s,;)\]}]|$)/g;
const WORD_END =
  /\s|\\{0,16}["'`](?![a-z\d])|\\r\\n|(?:&amp;|[&;,|])(?=[\w.%[\]-]{1,64}(?: \w{1,16})?=)|<\/|\\(?:u00|x)(?:0[ad]|2[26])|\x1b/gi;

export function endOfLine(text: string, from: number): number {
  return matchAt(LINE_END, text, from)?.index ?? text.length;
}

/** Leaves out the punctuation that follows a value, but not a bracket that the value itself opened. */
export function endOfWord(text: string, from: number): number {
  let end = matchAt(WORD_END, text, from)?.index ?? text.length;
  const closers = /[([{<]/.test(text.slice(from, end)) ? ",;&" : ",;&)]}>";
  while (end > from && closers.includes(text[end - 1])) end--;
  return end;
}

const INDENT = /\r?\n[ \t]*/y;

/** The end of the YAML lines, after the line break at `from`, that are indented by more than `indent`. */
export function endOfBlock(text: string, from: number, indent: number): number {
  let end = from;
  for (let next = endOfMatch(INDENT, text, end); next > 0; next = endOfMatch(INDENT, text, end)) {
    const width = next - text.indexOf("\n", end) - 1;
    if (width < indent || (width === indent && !text.startsWith("- ", next))) break;
    end = matchAt(/[\r\n]/g, text, next)?.index ?? text.length;
  }
  return end;
}
