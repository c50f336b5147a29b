import { endOfBrackets, endOfString, isQuote } from "../detectors/value-extent.js";
import { matchAt, Scan } from "../scanning/detector.js";
import { replaceSpans, type SecretSpan } from "../scanning/span.js";
import type { SecretFinder } from "./secret-finder.js";

/** A key that opens an indented line or follows a brace or a comma, and the class name of its value. */
const KEY =
  /(?<=[{,] |^ {2,64})(?:([\w$]{1,200})|'([^'\\\n]{1,200})'): (?:[\w$]{1,64}(?:\(\d+\))? (?=[{[]))?/gm;
const BARE_VALUE = /[^\s,}\]]*/y;

/** What the rules for named properties hide in an object as `util.inspect` prints it, and so `console.log`. */
export function spansOfInspected(text: string, finder: SecretFinder): SecretSpan[] {
  const spans: SecretSpan[] = [];
  const scan = new Scan(text);
  for (const { 0: lead, 1: bare, 2: quoted, index } of text.matchAll(KEY)) {
    const at = index + lead.length;
    const key = `{${JSON.stringify(bare ?? quoted)}:`;
    const inValue = (value: string): SecretSpan[] =>
      finder.findInLine(`${key}${value}}`).filter((span) => span.start >= key.length);
    if (at < (spans.at(-1)?.end ?? 0) || inValue('"stand-in"').length === 0) continue;
    const [start, end] = isQuote(text[at]) ? [at + 1, endOfString(scan, at)] : [at, endOfUnquoted(scan, at)];
    const value = JSON.stringify(text.slice(start, end));
    const found = /^"(?:null|undefined|true|false|[{[])"$/.test(value) ? [] : inValue(value);
    if (found.length === 0) continue;
    const masked = JSON.parse(replaceSpans(`${key}${value}}`, found).slice(key.length, -1));
    spans.push({ start, end, kind: found[0].kind, replacement: String(masked) });
  }
  return spans;
}

function endOfUnquoted(scan: Scan, start: number): number {
  if (scan.text[start] === "{" || scan.text[start] === "[") return endOfBrackets(scan, start);
  return start + (matchAt(BARE_VALUE, scan.text, start)?.[0].length ?? 0);
}
