import { endOfJsonValue, isJson, type SecretFinder, type SecretSpan } from "@hushlog/masking/internal";
import { merged, shifted } from "./spans.js";

const KEY = /"[^"\\\x00-\x1f]{1,200}"\s*:\s*/g;

/**
 * A finder whose rules for named properties also reach JSON that is not a whole line: a torn line,
 * a piece of a huge one, or an object after a text prefix. The built-in key names do so already.
 */
export function withLooseMembers(finder: SecretFinder): SecretFinder {
  const extend = (text: string, spans: readonly SecretSpan[]): readonly SecretSpan[] =>
    merged([...spansOfMembers(text, finder), ...spans]);
  return {
    findInLine(line) {
      const spans = finder.findInLine(line);
      return !line.includes('"') || isDocument(line) ? spans : extend(line, spans);
    },
    findInText: (text) => extend(text, finder.findInText(text)),
    nextCandidate: (text, from) => finder.nextCandidate(text, from),
  };
}

function spansOfMembers(text: string, finder: SecretFinder): SecretSpan[] {
  const spans: SecretSpan[] = [];
  for (const { 0: key, index } of text.matchAll(KEY)) {
    const start = index + key.length;
    if (start < (spans.at(-1)?.end ?? 0)) continue;
    // A stand-in asks about the key alone. An object under any other key is left to the turns of its members.
    const [ofKey] = finder.findInLine(`{${key}"stand-in"}`).filter((span) => span.start >= key.length);
    if (ofKey === undefined && (text[start] === "{" || text[start] === "[")) continue;
    const end = endOfJsonValue(text, start);
    const member = `{${key}${text.slice(start, end)}}`;
    if (isDocument(member))
      for (const span of finder.findInLine(member)) spans.push(shifted(span, index - 1));
    else if (ofKey !== undefined && end > start) spans.push({ ...ofKey, start, end });
  }
  return spans;
}

/** Most text is told apart by its opening, without the cost of a parser's error. */
const isDocument = (text: string): boolean => /^\s*[{[][\s"{[]/.test(text) && isJson(text);
