import type { MaskingOptions } from "../options/options.js";
import type { SecretSpan } from "../scanning/span.js";
import { endOfJsonValue } from "../spans/json-scanner.js";
import { isJson } from "../spans/json-tree.js";
import { merged, shifted } from "./findings.js";
import { spansOfInspected } from "./inspected-members.js";
import type { SecretFinder } from "./secret-finder.js";

const KEY = /"[^"\\\x00-\x1f]{1,200}"\s*:\s*/g;

/**
 * A finder whose rules for named properties also reach JSON that is not a whole line: a torn line,
 * a piece of a huge one, or an object after a text prefix; and what `util.inspect` prints. The built-in key
 * names do so already.
 */
export function withLooseMembers(finder: SecretFinder, options: MaskingOptions | undefined): SecretFinder {
  if (!Object.keys(options ?? {}).some((key) => /^(?:maskProperties|profile)$/i.test(key))) return finder;
  const extend = (text: string, spans: readonly SecretSpan[]): readonly SecretSpan[] =>
    merged([...spansOfMembers(text, finder), ...spansOfInspected(text, finder), ...spans]);
  return {
    ...finder,
    findInLine(line) {
      const spans = finder.findInLine(line);
      return !line.includes(":") || isDocument(line) ? spans : extend(line, spans);
    },
    findInText: (text) => extend(text, finder.findInText(text)),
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
