import { looksOpaque } from "../keys/value-looks.js";
import { textBefore } from "../scanning/characters.js";
import { endOfMatch, type Scan } from "../scanning/detector.js";
import { type KeyInText, reportAssigned, reportValue } from "./keyed-values.js";
import { closingQuote, endOfCutOff, isQuote } from "./value-extent.js";

// Each function returns where the search goes on, or undefined when the key is not of its form.

const TAG_OPENS = /<(?:[\w.-]{1,32}:)?$/;
const REST_OF_TAG = /(?:\s[^<>]{0,512})?(?<!\/)>/y;

/** `<password>…</password>`, with any prefix and attributes. */
export function reportElement(scan: Scan, key: KeyInText): number | undefined {
  const { text } = scan;
  const opening = TAG_OPENS.exec(textBefore(text, key.start, 34));
  if (opening === null) return undefined;
  const start = endOfMatch(REST_OF_TAG, text, key.end);
  const attribute = endOfMatch(/\s[^<>]{0,128}?(?<=\s)value=(?=["'])/iy, text, key.end);
  if (attribute > 0) return reportValue(scan, key.kind, attribute + 1, closingQuote(scan, attribute));
  if (start < 0) return key.end;
  const closingTag = `</${opening[0].slice(1)}${key.name}`;
  return reportContent(scan, key, start, closingTag);
}

function reportContent(scan: Scan, { kind }: KeyInText, start: number, closingTag: string): number {
  const { text } = scan;
  const cdata = endOfMatch(/\s{0,64}<!\[CDATA\[/y, text, start);
  const endAt = (closer: string, from: number): number => {
    const end = text.indexOf(closer, from);
    return end < 0 ? endOfCutOff(scan, from) : scan.read(from, end);
  };
  if (cdata > 0) return Math.max(reportValue(scan, kind, cdata, endAt("]]>", cdata)), cdata);
  const nextTag = endAt("<", start);
  if (text.startsWith(closingTag, nextTag)) return reportValue(scan, kind, start, nextTag);
  // Without any closing tag this may be a placeholder, as in `login <user> <password>`.
  const isCutOff = /[^\s@:/<>[\]|,.)"'`]/.test(text[start] ?? "") || scan.includes("</");
  return isCutOff && kind.accepts === undefined
    ? reportValue(scan, kind, start, endAt(closingTag, start))
    : start;
}

const NAME_MEMBER =
  /(?:name|key|field|header|param|property|label|path|\bid|\bk)["']?(?:\s{0,8}(?::|=>?)\s{0,8}(?:["'](?:[\w/]{1,24}[ /:]){0,3})?|>)$/i;
const VALUE_AHEAD =
  /["']?(?:<\/[\w:]{1,32}>)?(?:(?!\n\s*- |\b(?:name|key)["']?\s?[:=])[^{}<>]|\{[^{}]{0,128}\}){0,200}?(?:\b(?:\w{0,12}values?|val|content|v)(["']?)\s{0,8}(?::|=>?)\s{0,8}|>?\s{0,64}<(\w{0,12}:?(?:value|string))>)/iy;
const VALUE_BEHIND =
  /\b(?:value|val)["']?\s{0,8}[:=]\s{0,8}(?:(["'])(?:(?!\1)[^\\]|\\.)*\1|\d{1,64}(?!\d)|(?<=: )[^\s"'{[|>].{0,256}(?=\r?\n))(?:(?!\n[ \t]*-\s)[^{}<>]){0,80}$/i;
/** A number, or the rest of a YAML line. */
const BARE_VALUE = /\d+(?=[\s,])|.*/y;
const NAMED_ELEMENT = /["'](?: [\w:]{1,32}="[^"<>]{0,64}"){0,4}>(?=\s{0,64}[^<>\s][^<>]*<\/)/y;
const NEXT_ARGUMENT = /["']\s{0,64},\s{0,64}(?=["'])/y;

/** A name and a value that stand apart: in two members, or in a list. */
export function reportPairedValue(scan: Scan, key: KeyInText): number | undefined {
  const { text } = scan;
  if (!NAME_MEMBER.test(textBefore(text, key.start, 64))) return reportNextItem(scan, key);
  const content = endOfMatch(NAMED_ELEMENT, text, key.end);
  if (content > 0) return reportContent(scan, key, content, "</");
  VALUE_AHEAD.lastIndex = key.end;
  const ahead = VALUE_AHEAD.exec(text);
  if (ahead !== null) {
    const start = key.end + ahead[0].length;
    return ahead[2] ? reportContent(scan, key, start, `</${ahead[2]}`) : reportAssigned(scan, key, start);
  }
  const before = textBefore(text, key.start, 4096);
  const member = before.slice(Math.max(0, before.toLowerCase().lastIndexOf("val") - 1));
  const behind = VALUE_BEHIND.exec(member);
  if (behind === null) return undefined;
  const open = key.start - member.length + behind.index + behind[0].search(/[:=]/);
  const value = endOfMatch(/.\s*/y, text, open);
  if (isQuote(text[value])) reportValue(scan, key.kind, value + 1, closingQuote(scan, value));
  else {
    const quote = text[open - 1] === '"' ? { start: open - 1, end: open } : undefined;
    reportValue(scan, key.kind, value, endOfMatch(BARE_VALUE, text, value), quote);
  }
  return key.end;
}

/** In text there is no telling a name's place from a value's, so the next item must look like a secret. */
function reportNextItem(scan: Scan, { start, end, name, kind }: KeyInText): number | undefined {
  const { text } = scan;
  const open = isQuote(text[start - 1]) ? endOfMatch(NEXT_ARGUMENT, text, end) : -1;
  if (open < 0) return undefined;
  const close = closingQuote(scan, open);
  const item = text.slice(open + 1, close);
  // As in `define("DB_PASSWORD", "…")`.
  const isDefinition = text[start - 2] === "(" && /^[A-Z_]+$/.test(name) && /[a-z]/.test(item);
  const isSecret = name[0] === "-" ? item[0] !== "-" : looksOpaque(item) || isDefinition;
  return isSecret ? reportValue(scan, kind, open + 1, close) : end;
}
