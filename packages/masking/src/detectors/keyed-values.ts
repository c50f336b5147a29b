import type { KeyKind } from "../keys/secret-keys.js";
import { isWordy, looksOpaque } from "../keys/value-looks.js";
import { textBefore } from "../scanning/characters.js";
import { endOfMatch, matchAt, type Range, type Scan } from "../scanning/detector.js";
import {
  closingQuote,
  endOfBlock,
  endOfBrackets,
  endOfLine,
  endOfWord,
  isQuote,
  quotedStrings,
} from "./value-extent.js";

/** A secret key's name where it stands in a text. */
export interface KeyInText extends Range {
  readonly name: string;
  readonly kind: KeyKind;
}

/** What stands for a value that is absent, bound later, or hidden already. */
const NO_VALUE =
  /^(?:null|undefined|true|false|none|nil|\?|\$\d{1,2}|%s|\*+|\[(?:redacted|filtered|object|array|hidden)\]|<(?:redacted|hidden|none|nil|empty)>|\[\s*\]|\{\s*\})$/i;
/** How a sentence goes on after `Invalid password:`. */
const PROSE =
  /^(?:a|an|the|is|was|has|it|no|not|too|must|should|cannot|can't|could|does|did|please|at|for|user|value|field|string|path|required|missing|invalid|incorrect|wrong|expired|empty|unset|set|ok|yes|failed|error|expected|unknown|changed|updated|reset|mismatch|minimum|authentication|connection|permission|access)[.,:;!)]*$/i;
const SCHEME =
  /(?:bearer|basic|token|negotiate|ntlm|api-?key|key|jwt|dpop|bot|ssws|splunk|sharedkey|aws)[ +]+(?=\S)/iy;
const SCHEME_WITH_PARAMETERS = /[\w-]{2,32} +[\w-]{1,32}=(?![=\s]|$)/y;
const COOKIE_PAIR = /; ?[\w.%-]{1,64}=/y;
const REST_OF_SETTING = /[^;=\r\n"]{1,128}(?=;)/y;
const DIGIT_GROUPS = /\d{2,6}(?: \d{2,6}){1,4}(?![\w:/-])/y;
const STRING_PREFIX = /(?:[bruN]|Some\(|String\(|\()(?=["'])/y;
const CONSTRUCTOR = /(?:\[Object: null prototype\]|[A-Z]\w{1,32}(?:\(\d+\))?) (?=[{[][\s\]}])/y;
const YAML_BLOCK = /(?:[|>][+-]?)?(?=\r?\n)/y;

/** Reports the text between `start` and `end`, if it is a secret of the key's kind. */
export function reportValue(scan: Scan, kind: KeyKind, start: number, end: number, quote?: Range): number {
  const value = scan.text.slice(start, end);
  if (NO_VALUE.test(value) || kind.exempts?.test(value)) return end;
  // What is turned down may hold other keys, so the search goes on inside it.
  if (kind.accepts?.(value) === false)
    return end - start > 256 && !/\W/.test(value.slice(0, 256)) ? end : start;
  return scan.report(start, end, kind.operator, quote);
}

/** Reports the value that starts at `at`, and returns where the search for keys goes on. */
export function reportAssigned(scan: Scan, key: KeyInText, at: number): number {
  const { text } = scan;
  const start = Math.max(at, endOfMatch(STRING_PREFIX, text, at), endOfMatch(CONSTRUCTOR, text, at));
  if (isQuote(text[start])) return reportValue(scan, key.kind, start + 1, closingQuote(text, start));
  const isJsonMember = text[key.end] === '"' && text[key.start - 1] === '"';
  const quote = isJsonMember ? { start: key.end, end: key.end + 1 } : undefined;
  if (text[start] === "[" || text[start] === "{") return reportContainer(scan, key.kind, start, quote);
  if (quote !== undefined) {
    const end = endOfMatch(/[\w.+*-]+(?=[\s,}\]]|$)/y, text, start);
    if (end > 0) return reportValue(scan, key.kind, start, end, quote);
  }
  // An escaped quote: the value is read once the text has been decoded.
  if (endOfMatch(/\\+["']|&quot;|&#3[49];|%22|\x1b/y, text, start) > 0) return start;
  return reportBare(scan, key, start);
}

function reportContainer(scan: Scan, kind: KeyKind, start: number, quote: Range | undefined): number {
  const { text } = scan;
  if (kind.accepts === undefined) {
    const end = endOfBrackets(text, start);
    // A password may itself begin with a bracket.
    return reportValue(scan, kind, start, /\w/.test(text[end] ?? "") ? endOfWord(text, end) : end, quote);
  }
  const end = endOfMatch(/\[[^[\]{}]*/y, text, start);
  for (const item of quotedStrings(text, start, end)) reportValue(scan, kind, item.start, item.end);
  return start;
}

/** How far the key is indented, when only indentation, a list marker or `export` comes before it. */
function indentOf(text: string, key: Range): number | undefined {
  return /(?:^|\n)([ \t]*(?:- |[<>] |export )?)$/.exec(textBefore(text, key.start, 64))?.[1].length;
}

function reportBare(scan: Scan, key: KeyInText, start: number): number {
  const { text } = scan;
  const { kind, name } = key;
  const indent = indentOf(text, key);
  const separator = text.slice(key.end, start);
  const isColon = separator.includes(":") && !separator.includes("=");
  const blockStart = endOfMatch(YAML_BLOCK, text, start);
  if (blockStart > 0) {
    if (!isColon || indent === undefined || kind.accepts !== undefined) return start;
    const end = endOfBlock(text, blockStart, indent);
    return scan.report(Math.min(end, endOfMatch(/\s*/y, text, blockStart)), end, kind.operator);
  }
  const wordEnd = Math.max(endOfWord(text, start), endOfMatch(DIGIT_GROUPS, text, start));
  const word = text.slice(start, Math.min(wordEnd, start + 200));
  if (kind.accepts !== undefined) return reportValue(scan, kind, start, wordEnd);
  const headerEnd = endOfHeader(text, name, start, wordEnd, indent !== undefined && isColon);
  if (headerEnd > 0) return scan.report(start, headerEnd, kind.operator);
  const ownsLine = indent !== undefined && scan.includes("\n");
  if (isColon && !isValueAfterColon(word, kind, ownsLine, separator)) return wordEnd;
  const settingEnd = /; ?$/.test(textBefore(text, key.start, 2))
    ? endOfMatch(REST_OF_SETTING, text, start)
    : -1;
  if (settingEnd > wordEnd) return scan.report(start, settingEnd, kind.operator);
  const mayHoldSpaces = kind.isChosen && (ownsLine || (isColon && isWordy(word)));
  const phrase = mayHoldSpaces
    ? matchAt(/(?: +(?![\w.-]{1,64}[=:]|at |#)[^\s"']+(?<!,)){0,24}/y, text, wordEnd)
    : null;
  return reportValue(scan, kind, start, wordEnd + (phrase?.[0].length ?? 0));
}

/** A colon also parts the halves of a sentence, as in `Invalid token: signature mismatch`. */
function isValueAfterColon(word: string, kind: KeyKind, ownsLine: boolean, separator: string): boolean {
  if (PROSE.test(word) || !/[a-z\d]/i.test(word)) return false;
  if (separator === ":" && /^\d{1,5}\b/.test(word)) return kind.acceptsInProse?.(word) === true;
  return (
    ownsLine ||
    kind.isChosen === true ||
    looksOpaque(word) ||
    /^\d{4,}$/.test(word) ||
    kind.acceptsInProse?.(word) === true
  );
}

/** The end of an `Authorization` or `Cookie` value of several words, or -1. */
function endOfHeader(text: string, name: string, start: number, wordEnd: number, opensLine: boolean): number {
  if (/cookies?$/i.test(name)) {
    if (!text.slice(start, wordEnd).includes("=")) return -1;
    let end = wordEnd;
    while (endOfMatch(COOKIE_PAIR, text, end) > 0 || text[end] === '"') {
      if (text[end] === ";") end = endOfWord(text, COOKIE_PAIR.lastIndex);
      else if (opensLine) return matchAt(/[\r\n]/g, text, end)?.index ?? text.length;
      else break;
    }
    return opensLine ? endOfLine(text, end) : end;
  }
  const credential = endOfMatch(SCHEME, text, start);
  if (!/authori[sz]ation$/i.test(name))
    return credential > 0 && looksOpaque(text.slice(credential, endOfWord(text, credential)))
      ? endOfWord(text, credential)
      : -1;
  if (endOfMatch(SCHEME_WITH_PARAMETERS, text, start) > 0) return endOfParameters(text, start);
  if (text[wordEnd] !== " " || !isWordy(text.slice(start, wordEnd))) return -1;
  const end = endOfWord(text, wordEnd + 1);
  return credential > 0 || looksOpaque(text.slice(wordEnd + 1, end)) ? end : -1;
}

/** `Digest username="ann", response="…"` and the like. */
function endOfParameters(text: string, start: number): number {
  let end = text.indexOf(" ", start);
  for (;;) {
    const value = endOfMatch(/[ ,&]{1,4}[\w-]{1,32}=/y, text, end);
    if (value < 0) return end;
    end =
      text[value] === '"'
        ? Math.min(text.length, closingQuote(text, value) + 1)
        : endOfMatch(/[^\s,"'\\]*/y, text, value);
  }
}
