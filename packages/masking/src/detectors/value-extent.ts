import { codeAt, isAlphanumeric } from "../scanning/characters.js";
import { endOfMatch, matchAt, type Range, type Scan } from "../scanning/detector.js";

// Where a value in text ends. One that is cut off runs to the end of the text, or to the frames of a stack.

/** A frame of V8's, after a line break that may be escaped. */
const FRAME =
  /(?:\n|\\{1,8}n) {4,16}at (?:[^\n\\"]{1,256} \(|(?:async )?(?:\/|file:|node:|[A-Z]:\\|https?:|<anon))/y;
const NEXT_FRAME = new RegExp(FRAME.source, "g");

const isFrameAt = (text: string, at: number): boolean =>
  (text[at] === "\n" || text[at] === "\\") && endOfMatch(FRAME, text, at) > 0;

/** Where a value ends that nothing closes. */
export function endOfCutOff(scan: Scan, from: number): number {
  return nextMatch(scan, NEXT_FRAME, from);
}

export function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'" || character === "`";
}

/** The offset of the quote that closes the one at `open`. */
export function closingQuote(scan: Scan, open: number): number {
  const { text } = scan;
  const quote = text[open];
  for (let at = open + 1; at < text.length; at++) {
    if (isFrameAt(text, at)) return scan.read(open, at);
    if (text[at] === "\\") at++;
    else if (text[at] !== quote) continue;
    // SQL and CSV double a quote, and a careless writer leaves one in the middle of a word.
    else if (text[at + 1] === quote && at > open + 1) at++;
    else if (!isAlphanumeric(codeAt(text, at + 1))) return scan.read(open, at);
  }
  return scan.read(open, text.length);
}

const JOINED_STRING = /["'`] \+\r?\n[ \t]{0,128}(?=["'`])/y;

/** Like `closingQuote`, but knows triple quotes, and a long string that `util.inspect` has split. */
export function endOfString(scan: Scan, open: number): number {
  const triple = scan.text[open].repeat(3);
  if (scan.text.startsWith(triple, open)) {
    const end = scan.text.indexOf(triple, open + 3);
    return end < 0 ? endOfCutOff(scan, open) : scan.read(open, end + 2);
  }
  let close = closingQuote(scan, open);
  while (endOfMatch(JOINED_STRING, scan.text, close) > 0) close = closingQuote(scan, JOINED_STRING.lastIndex);
  return close;
}

/** The offset just past the bracket that closes the one at `open`. */
export function endOfBrackets(scan: Scan, open: number): number {
  const { text } = scan;
  const [openers, closers] = text[open] === "(" ? ["(", ")"] : ["{[", "}]"];
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const character = text[at];
    if (isQuote(character) && !isAlphanumeric(codeAt(text, at - 1))) at = closingQuote(scan, at);
    else if (openers.includes(character)) depth++;
    else if (closers.includes(character) && --depth === 0) return scan.read(open, at + 1);
    if (isFrameAt(text, at)) return scan.read(open, at);
  }
  return scan.read(open, text.length);
}

/** The inside of each quoted string between `start` and `end`. */
export function quotedStrings(scan: Scan, start: number, end: number): Range[] {
  const strings: Range[] = [];
  for (let at = start; at < end; at++) {
    if (!isQuote(scan.text[at])) continue;
    const close = closingQuote(scan, at);
    strings.push({ start: at + 1, end: close });
    at = close;
  }
  return strings;
}

/** Where the global `pattern` next matches. */
export function nextMatch(scan: Scan, pattern: RegExp, from: number): number {
  return scan.read(from, matchAt(pattern, scan.text, from)?.index ?? scan.text.length);
}

/** White space that no shell has escaped, the quote that closes an enclosing string, the next setting, or a closing tag. */
const WORD_END =
  /(?<!\\) |[^\S ]|[\0\x1b\u3001\u3002\u300d\uff0c]|,(?=[\u3040-\ud7af])|\\{0,16}["'`](?![a-z\d])|\\r\\n|(?:&amp;|[&;,|])(?=[\w.%[\]-]{1,64}(?: \w{1,16})?=)|<\/|\\(?:u00|x)(?:0[ad]|2[26])/gi;
/** Only inside a quoted string is `\n` a line break, and not a part of the value. */
const WORD_END_IN_STRING = new RegExp(`${WORD_END.source}|\\\\[nr]`, "gi");

/** Leaves out the punctuation that follows a value, but not a bracket that the value itself opened. */
export function endOfWord(scan: Scan, from: number): number {
  const { text } = scan;
  let end = nextMatch(scan, scan.includes('"') ? WORD_END_IN_STRING : WORD_END, from);
  const closers = /[([{<]/.test(text.slice(from, end)) ? ",;&" : ",;&)]}>";
  while (end > from && closers.includes(text[end - 1])) end--;
  return end;
}

const LINE_BREAK = /[\r\n]/g;
const INDENT = /\r?\n[ \t]*/y;

/** The end of the YAML lines, after the line break at `from`, that are indented by more than `indent`. */
export function endOfBlock(scan: Scan, from: number, indent: number): number {
  const { text } = scan;
  let end = from;
  for (let next = endOfMatch(INDENT, text, end); next > 0; next = endOfMatch(INDENT, text, end)) {
    const width = next - text.indexOf("\n", end) - 1;
    if (width < indent || (width === indent && !text.startsWith("- ", next))) break;
    end = nextMatch(scan, LINE_BREAK, next);
  }
  return end;
}
