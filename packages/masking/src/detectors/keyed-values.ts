import { endOfStandIn, explains, isDescription } from "../keys/explanations.js";
import type { KeyKind } from "../keys/secret-keys.js";
import { isValidationMessage } from "../keys/validation-messages.js";
import { isWordy, looksOpaque } from "../keys/value-looks.js";
import { characterAt, textBefore } from "../scanning/characters.js";
import { endOfMatch, type Range, type Scan } from "../scanning/detector.js";
import { endOfPlaceholder, endOfVariableType, hereDocumentAt, objectDumpAt } from "./code-in-text.js";
import { endOfHeaderValue } from "./header-values.js";
import { endOfBlock, endOfBrackets, endOfString, endOfWord, isQuote, quotedStrings } from "./value-extent.js";

/** A secret key's name where it stands in a text. */
export interface KeyInText extends Range {
  readonly name: string;
  readonly kind: KeyKind;
}

/** What stands for a value that is absent, bound later, or hidden already. */
const NO_VALUE =
  /^(?:null|undefined|true|false|none|nil|await|"[\w.]{0,32}(?:password|token|secret)|\?|[$@:?]\d{1,2}|:[a-z_]{1,32}|%s|\*+|\[(?:redacted|filtered|object|array|hidden)\]|<(?:redacted|hidden|none|nil|empty)>|\[\s*\]|\{\s*\})$/i;
/** How a sentence goes on after `Invalid password:`. */
export const PROSE =
  /^(?:a|an|the|is|was|has|it|no|not|to|too|and|or|must|should|cannot|can't|could|does|did|please|at|for|user|value|field|flag|option|argument|string|path|required|missing|invalid|incorrect|wrong|expired|rejected|empty|unset|set|ok|yes|failed|error|expected|unknown|changed|updated|reset|mismatch|minimum|authentication|connection|permission|access)[.,:;!)]*$/i;
export const DIGIT_GROUPS = /\d{2,6}(?: \d{2,6}){1,4}(?![\w:/-])/y;
const STRING_PREFIX = /(?:[bruN]|Some\(|String\()(?=["'])|!(?:![a-z]{3,8}|Sub) /y;
/** The class that `util.inspect` writes before an object. It is masked too, in case it is the value. */
const CLASS_NAME = /(?<=: )(?:\[Object: null prototype\]|[A-Z][A-Za-z]{1,32}(?:\(\d{1,8}\))?) (?=[{[]\s)/y;
const JSON_SCALAR = /[\w.+*-]{1,64}(?=[\s,}\]]|$)/y;
/** The value is read once the text has been decoded. */
const ENCODED_QUOTE = /\\{1,256}["']|&quot;|&#3[49];|%22|\x1b|[\u2018\u201c]/y;
/** YAML's anchors and tags, and comments. A password may look like one, so what stands first is read as a value too. */
const REMARKS =
  /(?:(?<= )(?:(?:&|!!)[\w-]{1,64} ?|(?:[|>][+-]? )?# .{0,256})(?<= |(?=\r?\n))|\/\*[^*]{0,256}\*\/\s{0,64}){1,3}/y;
const YAML_BLOCK = /(?:[|>][+-]?)?(?=\r?\n)/y;
const PARAMETER_VALUE = /[^&#?;]*/y;
/** In a connection string a value may hold spaces: after a `;`, or before the next setting. */
const REST_OF_SETTING = /[^;=\r\n"]{1,128}(?=;)/y;
const FIRST_SETTING = /[^;=\r\n"]{1,128}(?=;\w[\w ]{0,32}=)/y;
const WORDS_UP_TO_PAIR = /(?: [^\s="'&;|<>(-][^\s="']{0,31}){1,12}(?= [\w.-]{1,64}=|[\r\n]|$)/y;
const SENTENCE_GOES_ON = /^ (?:[a-z]+ed|for|with|and|from|to|in|on|at|as|is|was|not)\b|[-/:,]/;
const MORE_WORDS = /(?: {1,8}(?![\w.-]{1,64}[=:]|at |#)[^\s"']{1,64}(?<!,)){0,24}/y;

/** Reports the text between `start` and `end`, if it is a secret of the key's kind. */
export function reportValue(scan: Scan, kind: KeyKind, start: number, end: number, quote?: Range): number {
  const value = scan.text.slice(start, end);
  if (NO_VALUE.test(value)) return end;
  // What is turned down may hold other keys, so the search goes on inside it.
  if (kind.exempts?.test(value) || kind.exemptsInText?.test(value) || kind.accepts?.(value) === false)
    return start;
  if (explains(value) || ("[{".includes(value[0]) && isDescription(value))) return end;
  return scan.report(start, end, kind.operator, quote);
}

/** Reports the value that starts at `at`, and returns where the search for keys goes on. */
export function reportAssigned(scan: Scan, key: KeyInText, at: number): number {
  const afterRemarks = endOfMatch(REMARKS, scan.text, at);
  if (afterRemarks > 0) reportValueAt(scan, key, afterRemarks);
  // The search goes on inside a comment, which may hold other keys.
  return reportValueAt(scan, key, at);
}

function reportValueAt(scan: Scan, key: KeyInText, at: number): number {
  const { text } = scan;
  const codeEnd = isQuote(text[at]) ? undefined : reportCode(scan, key, at);
  if (codeEnd !== undefined) return codeEnd;
  const start = Math.max(at, endOfMatch(STRING_PREFIX, text, at));
  if (isQuote(text[start])) return reportString(scan, key.kind, start);
  const quote =
    text[key.end] === '"' && /:\s*$/.test(textBefore(text, at, 16))
      ? { start: key.end, end: key.end + 1 }
      : undefined;
  if (text[start] === "[" || text[start] === "{") return reportContainer(scan, key.kind, start, quote);
  if (quote !== undefined && endOfMatch(JSON_SCALAR, text, start) > 0) {
    return reportValue(scan, key.kind, start, JSON_SCALAR.lastIndex, quote);
  }
  return endOfMatch(ENCODED_QUOTE, text, start) > 0 ? start : reportBare(scan, key, start);
}

/** A value that is a piece of code: a reference, a placeholder, a type, an object or a here-document. */
function reportCode(scan: Scan, key: KeyInText, at: number): number | undefined {
  const { text } = scan;
  const keptEnd = Math.max(endOfStandIn(text, at), endOfPlaceholder(scan, key, at));
  if (keptEnd > 0) return keptEnd;
  const typeEnd = endOfVariableType(scan, key, at);
  if (typeEnd > 0) return text[typeEnd] === '"' ? reportString(scan, key.kind, typeEnd) : typeEnd;
  const content = text[at] === "<" ? hereDocumentAt(scan, at) : undefined;
  if (content !== undefined) return reportValue(scan, key.kind, content.start, content.end);
  return key.kind.accepts === undefined ? reportObject(scan, key.kind, at) : undefined;
}

/** A plan or a diff shows the old value and the new: `"a" -> "b"`. */
function reportString(scan: Scan, kind: KeyKind, open: number): number {
  const close = endOfString(scan, open);
  const reached = reportValue(scan, kind, open + 1, close);
  const next = endOfMatch(/["'] (?:[-=]>|→) (?=["'])/y, scan.text, close);
  return next < 0 ? reached : reportValue(scan, kind, next + 1, endOfString(scan, next));
}

/** An object after the name of its class. */
function reportObject(scan: Scan, kind: KeyKind, at: number): number | undefined {
  const dump = objectDumpAt(scan, at);
  if (dump !== undefined && !kind.isChosen)
    return dump.isHarmless ? dump.end : scan.report(at, dump.end, kind.operator);
  const open = endOfMatch(CLASS_NAME, scan.text, at);
  if (open < 0) return dump?.isHarmless === false ? scan.report(at, dump.end, kind.operator) : undefined;
  const end = endOfBrackets(scan, open);
  return scan.text[at] === "[" && isDescription(scan.text.slice(open, end))
    ? end
    : scan.report(at, end, kind.operator);
}

function reportContainer(scan: Scan, kind: KeyKind, start: number, quote: Range | undefined): number {
  const { text } = scan;
  if (kind.accepts === undefined) {
    const end = endOfBrackets(scan, start);
    // A password may itself begin with a bracket.
    return reportValue(
      scan,
      kind,
      start,
      /[\w!#$%*+@^-]/.test(text[end] ?? "") ? endOfWord(scan, end) : end,
      quote,
    );
  }
  if (text[start] === "{" && !kind.reachesMembers) return start;
  const end = endOfMatch(/.[^[\]{}]*/sy, text, start);
  for (const item of quotedStrings(scan, start, end)) reportValue(scan, kind, item.start, item.end);
  return start;
}

/** How far the key is indented, when only indentation, a list marker or `export` comes before it. */
function indentOf(text: string, key: Range): number | undefined {
  const lead = textBefore(text, key.start, 64);
  return /^[ \t]*(?:- |[<>] |export )?$/.exec(lead.slice(lead.lastIndexOf("\n") + 1))?.[0].length;
}

function reportBare(scan: Scan, key: KeyInText, start: number): number {
  const { text } = scan;
  const { kind } = key;
  const separator = text.slice(key.end, start);
  const isColon = /^[^=]*:(?!=)/.test(separator);
  const blockStart = endOfMatch(YAML_BLOCK, text, start);
  if (blockStart > 0) return isColon ? reportBlock(scan, key, blockStart) : start;
  const wordEnd = endOfFirstWord(scan, key, start);
  if (kind.accepts !== undefined) return reportValue(scan, kind, start, wordEnd);
  const headerEnd = endOfHeaderValue(scan, key.name, start, wordEnd);
  if (headerEnd > 0) return scan.report(start, headerEnd, kind.operator);
  const word = text.slice(start, wordEnd);
  const opensLine = scan.includes("\n") && indentOf(text, key) !== undefined;
  const fillsLine = opensLine && endOfMatch(/[\r\n]|$/y, text, wordEnd) > 0;
  if (isColon && !isValueAfterColon(word, kind, fillsLine, separator)) return start;
  if (isColon && isComplaint(text, start)) return start;
  const setting = /; ?$/.test(textBefore(text, key.start, 2)) ? REST_OF_SETTING : FIRST_SETTING;
  const settingEnd = kind.isChosen && !isColon && word !== "" ? endOfMatch(setting, text, start) : -1;
  if (settingEnd > wordEnd) return scan.report(start, settingEnd, kind.operator);
  const mayHoldSpaces = kind.isChosen && word !== "" && (opensLine || (isColon && isWordy(word)));
  if (mayHoldSpaces) return reportValue(scan, kind, start, endOfMatch(MORE_WORDS, text, wordEnd));
  const isAmongPairs = (kind.isChosen || /secret$/i.test(key.name)) && !isColon && word !== "";
  return reportValue(scan, kind, start, isAmongPairs ? endAmongPairs(text, key, word, wordEnd) : wordEnd);
}

function isComplaint(text: string, start: number): boolean {
  const rest = text.slice(start, endOfMatch(/[^\r\n;]{0,201}/y, text, start));
  if (/^(?:Cast to \S+|Validator) failed for /.test(rest)) return true;
  // Nobody types a password in Chinese, Japanese or Korean script.
  return /^[\u3001-\ud7af]+(?:[\s,.!]|$)/.test(rest) || isValidationMessage(rest);
}

/** Among `key=value` pairs, words that belong to no key are the rest of a passphrase that was not quoted. */
function endAmongPairs(text: string, key: KeyInText, word: string, wordEnd: number): number {
  const end = endOfMatch(WORDS_UP_TO_PAIR, text, wordEnd);
  if (end < 0) return wordEnd;
  const isLast = characterAt(text, end) !== " ";
  const isPlain = !SENTENCE_GOES_ON.test(text.slice(wordEnd, end));
  // After a variable may come the command that it is for.
  const isPhrase = isLast
    ? isPlain && /^[a-z]{1,12}$/i.test(word) && /[a-z]/.test(key.name)
    : isPlain || isWordy(word);
  return isPhrase ? end : wordEnd;
}

/** A generated value in a URL ends with its parameter; a password there may have been left unescaped. */
function endOfFirstWord(scan: Scan, key: KeyInText, start: number): number {
  const { text } = scan;
  const end = Math.max(endOfWord(scan, start), endOfMatch(key.kind.extent ?? DIGIT_GROUPS, text, start));
  const isParameter = !key.kind.isChosen && "?&;".includes(text[key.start - 1]);
  return isParameter ? start + endOfMatch(PARAMETER_VALUE, text.slice(start, end), 0) : end;
}

/** In YAML, the lines that are indented under the key. */
function reportBlock(scan: Scan, key: KeyInText, lineEnd: number): number {
  const indent = indentOf(scan.text, key);
  if (indent === undefined || key.kind.accepts !== undefined) return lineEnd;
  const end = endOfBlock(scan, lineEnd, indent);
  const isKept = end === lineEnd || isDescription(scan.text.slice(lineEnd, end));
  return isKept ? end : scan.report(endOfMatch(/\s*/y, scan.text, lineEnd), end, key.kind.operator);
}

/** A colon also parts the halves of a sentence, as in `Invalid token: signature mismatch`. */
function isValueAfterColon(word: string, kind: KeyKind, fillsLine: boolean, separator: string): boolean {
  if (PROSE.test(word) || /^\W{0,3}$/.test(word)) return false;
  if (kind.acceptsInProse?.(word)) return true;
  // A port or a line number.
  if (separator === ":" && /^\d{1,5}(?::|\/|$)/.test(word)) return false;
  return fillsLine || kind.isChosen === true || looksOpaque(word) || /^\d{4,}$/.test(word);
}
