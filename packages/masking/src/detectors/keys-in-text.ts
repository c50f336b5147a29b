import { endOfStandIn } from "../keys/explanations.js";
import { OTHER_LANGUAGE_CLUES, otherLanguageWords } from "../keys/other-languages.js";
import {
  CARD_CODE,
  isCodeBesideCard,
  judgeKey,
  judgeParameter,
  KEY_CLUES,
  type KeyKind,
} from "../keys/secret-keys.js";
import { isGeneratedName, looksOpaque } from "../keys/value-looks.js";
import { characterAt, codeAt, isAlphanumeric, isLetter, textBefore } from "../scanning/characters.js";
import { type Detector, endOfMatch, matchAt, type Scan } from "../scanning/detector.js";
import { remembering } from "../scanning/remembering.js";
import { DIGIT_GROUPS, type KeyInText, PROSE, reportAssigned, reportValue } from "./keyed-values.js";
import { reportElement, reportPairedValue } from "./paired-values.js";
import { closingQuote, endOfWord, isQuote } from "./value-extent.js";

const LONGEST_NAME = 128;
/** What can follow a key that has a value, or names one that stands elsewhere. Many clues stop here. */
const AFTER_KEY = ":= \t\"'`[]>)<\r\n,/;|\0";
/** From the clue `cc` on, a UUID or a hash whose last word is not that. */
const REST_OF_ID = /cc[\da-f-]{0,128}(?:[adef]|(?<!c)c)[\db-]{0,32}/y;
/** Closing quotes and brackets, then `:`, `=`, `=>` or `:=`; also how Mongoose quotes a value. */
const SEPARATOR =
  /["'`\]]{0,2}(?:\[\d{0,4}\])?(?:[ \t]{0,32}(?:=>|->|:=|=(?!=)|:(?::|\*\*)(?= )|:(?![:/]))|(?<=`) \((?=`))/y;
const PROSE_LINK =
  /(?:[ \t]{0,8}[是为為は는은「]:? ?「?|[ \t]{1,8}(?:(?:ist?:?|est?|é|was|to|set to|of|provided:|used:|given:) {1,8})?)[([]?/y;
const FOR_WHOM = / for [\w@.'" -]{1,48}?(?::| is) /y;
const SET_COOKIE = /=[^\s;]{1,256}; ?(?:path|domain|expires|max-age|httponly|secure|samesite)/iy;
const REST_OF_NAME = /[\w ()-]{1,32}(?=":)|(?<=security|card) number\b/iy;
const WORDS_BEFORE = /(?:[a-z']{1,12} ){1,2}$/i;
const WORDS_AFTER = /(?: (?:number|no\b\.?|id|code|date|insurance|file|account|address)){1,2}(?![a-z])/iy;
/** How far before its first clue a name in another language may start. */
const LONGEST_LEAD = 32;
const REST_IN_ANY_SCRIPT =
  /(?:[\w.\u00c0-\u1fff-]{0,32}|(?![是为為は는은])[\u3040-\ud7af]{1,6}| (?:ac?tual|actuel|nueva|nova|пользователя))(?=["'\]>]| ?[:=])/y;
/** In these files and lines, only a space parts a key from its value. */
const DIRECTIVE =
  /(?:\b(?:requirepass|masterauth|bindpw|rootpw)|\n[ \t]*password|\b(?:ENV|setenv|SetEnv) \w+|\blogin \S+\s+password)$/;

type KeyAt = (scan: Scan, start: number, end: number) => KeyInText | undefined;
type Judge = (name: string) => KeyKind | undefined;

function isInName(code: number): boolean {
  return isAlphanumeric(code) || code === 95 || code === 45 || code === 46;
}

/** `withToken` names a flag, but in `Login with token=…` the word is no part of the name. */
const OF_THE_SENTENCE = /^(?:has|is|uses?|needs?|requires?|show|allow|with|include) /i;

/** A name with its neighbours, where they belong to it: `API key`, `"Password (old)":`. */
function judgeInText(scan: Scan, start: number, end: number, judge: Judge): KeyInText | undefined {
  const { text } = scan;
  const before = characterAt(text, start - 1);
  let name = text.slice(start, end);
  let nameEnd = end;
  const mayGoOn =
    characterAt(text, end) === " " && ("nN".includes(characterAt(text, end + 1)) || scan.includes('":'));
  if (mayGoOn && endOfMatch(REST_OF_NAME, text, end) > 0) {
    nameEnd = REST_OF_NAME.lastIndex;
    name = text.slice(start, nameEnd);
  } else if (before === " " && name.length <= 5 && /^(?:key|code|token|pass)$/i.test(name)) {
    let wordStart = start - 1;
    while (wordStart > start - 16 && isLetter(codeAt(text, wordStart - 1))) wordStart--;
    if (!OF_THE_SENTENCE.test(text.slice(wordStart, start))) name = text.slice(wordStart, end);
  }
  // In a query, among cookies, or as the name in a name/value pair.
  const isParameter =
    characterAt(text, end) === "="
      ? "?&#".includes(before) || text.startsWith("; ", start - 2) || endOfMatch(SET_COOKIE, text, end) > 0
      : isQuote(before) && characterAt(text, end) === before && characterAt(text, end + 1) === ",";
  const kind =
    (isParameter ? judgeParameter(name) : undefined) ??
    judge(name) ??
    (name.length === 3 &&
    isCodeBesideCard(name, () => textBefore(text, start, 96) + text.slice(end, end + 96))
      ? CARD_CODE
      : undefined);
  return kind && { start, end: nameEnd, name, kind };
}

function inspect(scan: Scan, clueStart: number, keyAt: KeyAt): number {
  const { text } = scan;
  let end = clueStart;
  while (isInName(codeAt(text, end))) end++;
  if (clueStart < scan.userInfoEnd || !AFTER_KEY.includes(characterAt(text, end))) return end;
  let start = clueStart;
  while (start > end - LONGEST_NAME && isInName(codeAt(text, start - 1))) start--;
  start = Math.max(start, end - LONGEST_NAME);
  // A text that is one name has no room for a value. Random ids often spell a clue, and are slow to judge.
  if (end - start === text.length || endOfMatch(REST_OF_ID, text, clueStart) === end) return end;
  const key = keyAt(scan, start, end);
  if (key !== undefined) scan.hasKey = true;
  // One past the name, because some clues take in the character after it.
  return Math.max(end + 1, key === undefined ? 0 : reportValueOf(scan, key));
}

function reportValueOf(scan: Scan, key: KeyInText): number {
  const { text } = scan;
  const before = characterAt(text, key.start - 1);
  // Doubled quotes are read once the text has been decoded.
  if (text.startsWith('"":', key.end)) return key.end;
  const separatorEnd = endOfMatch(SEPARATOR, text, key.end);
  if (separatorEnd < 0) {
    const end = reportElement(scan, key) ?? reportPairedValue(scan, key);
    if (end !== undefined) return end;
    if (before === "/") return reportPathSegment(scan, key);
    if (text.startsWith(", ", key.end)) return reportNextProtocol(scan, key);
    return endOfMatch(PROSE_LINK, text, key.end) > 0 ? reportSpaced(scan, key) : key.end;
  }
  if (characterAt(text, key.end) === ":" && endsPath(text, key)) return key.end;
  const isTight = characterAt(text, key.end) === "=" && characterAt(text, separatorEnd - 1) === "=";
  // After `password= ` may come the next setting.
  const gap = isTight
    ? /[ \t]{1,8}(?=["']|[^\s=]+(?:\s|$))/y
    : isQuote(characterAt(text, key.end))
      ? /[\s+]{0,64}/y
      : /\+?[ \t]{0,64}/y;
  return reportAssigned(scan, key, Math.max(separatorEnd, endOfMatch(gap, text, separatorEnd)));
}

/** The last part of a path or of a resource name, as in `/oauth/token: 401` and `arn:…:secret:db`. */
function endsPath(text: string, { start, end }: KeyInText): boolean {
  if (characterAt(text, start - 1) === ":") return characterAt(text, end + 1) !== " ";
  return (
    characterAt(text, start - 1) === "/" &&
    !/(?:^|\s)(?:user|username|login)\/$/i.test(textBefore(text, start, 10))
  );
}

/** `/reset/token/…`. After a plural, such as `/secrets/`, comes an id. */
function reportPathSegment(scan: Scan, { name, kind, end }: KeyInText): number {
  const segmentEnd = name.endsWith("s") ? -1 : endOfMatch(/\/[\w-]{16,256}(?![\w.-])/y, scan.text, end);
  const segment = scan.text.slice(end + 1, Math.max(end, segmentEnd));
  return kind.accepts === undefined && isGeneratedName(segment)
    ? scan.report(end + 1, segmentEnd, kind.operator)
    : end;
}

/** A directive has one word after its key. */
const isSentence = (text: string, keyEnd: number): boolean =>
  endOfMatch(
    /[ \t]{1,8}[a-z]{1,16} (?!#|machine |account )|(?<=\n\s*password) [a-z]{1,16}ed\b/y,
    text,
    keyEnd,
  ) > 0;

/** A browser can send a WebSocket's token only as a subprotocol: `access_token, …`. */
function reportNextProtocol(scan: Scan, { name, kind, end }: KeyInText): number {
  const itemEnd = endOfWord(scan, end + 2);
  return /token$|^bearer$|^authorization$/i.test(name) && isGeneratedName(scan.text.slice(end + 2, itemEnd))
    ? reportValue(scan, kind, end + 2, itemEnd)
    : end;
}

/** In `password for kim: …`. Most sentences that open so do not go on so, which a search tells sooner. */
function endOfWhom(text: string, at: number): number {
  if (!text.startsWith(" for ", at)) return -1;
  const reach = text.slice(at, at + 64);
  return reach.includes(":") || reach.includes(" is ") ? endOfMatch(FOR_WHOM, text, at) : -1;
}

/** `--password hunter2`, `PASSWORD 'hunter2'`, `the password is hunter2`. */
function reportSpaced(scan: Scan, { name, kind, end: keyEnd }: KeyInText): number {
  const { text } = scan;
  const isFlag =
    name[0] === "-" ||
    (kind.accepts === undefined && DIRECTIVE.test(textBefore(text, keyEnd, 64)) && !isSentence(text, keyEnd));
  const afterWhom = isFlag ? -1 : endOfWhom(text, keyEnd);
  const start = Math.max(afterWhom, endOfMatch(isFlag ? /[ \t]{1,8}/y : PROSE_LINK, text, keyEnd));
  if (isFlag ? characterAt(text, start) === "-" : kind.acceptsInProse === undefined) return keyEnd;
  if (start < 0) return keyEnd;
  const standInEnd = endOfStandIn(text, start);
  if (standInEnd > 0) return standInEnd;
  const isQuoted = isQuote(characterAt(text, start));
  const valueStart = isQuoted ? start + 1 : start;
  const end = isQuoted
    ? closingQuote(scan, start)
    : Math.max(endOfWord(scan, start), endOfMatch(kind.extent ?? DIGIT_GROUPS, text, start));
  const value = text.slice(valueStart, end).replace(/[.:!?]$/, "");
  if (!isQuoted && PROSE.test(value)) return keyEnd;
  if (isFlag || (isQuoted && kind.isChosen && afterWhom < 0)) return reportValue(scan, kind, valueStart, end);
  if (/=[^=]/.test(value)) return keyEnd;
  const isStated =
    afterWhom < 0 && start - keyEnd > 2 && value.length >= 6 && (looksOpaque(value) || /^\d+$/.test(value));
  const isSecret = (isStated && (kind.isChosen || value.length >= 12)) || kind.acceptsInProse?.(value);
  return isSecret ? reportValue(scan, kind, valueStart, valueStart + value.length) : keyEnd;
}

/** The last words of a name that has spaces in it, as `date of birth` and `passport number` do. */
function judgeWords(text: string, start: number, end: number, judge: Judge): KeyInText | undefined {
  const first = start - (WORDS_BEFORE.exec(textBefore(text, start, 24))?.[0].length ?? 0);
  for (const last of [endOfMatch(WORDS_AFTER, text, end), end]) {
    const name = text.slice(start, last);
    const kind = last < 0 ? undefined : (judge(name) ?? judge(text.slice(first, last)));
    if (kind !== undefined) return { start, end: last, name, kind };
  }
  return undefined;
}

/** Finds the values of keys in text of any syntax: JSON, XML, YAML, headers, forms, command lines. */
function detectorOf(clues: readonly string[], keyAt: KeyAt): Detector {
  return { clues, inspect: (scan, clueStart) => inspect(scan, clueStart, keyAt) };
}

/** For keys other than those of secrets. */
export function keysInText(clues: readonly string[], judge: Judge): Detector {
  const remembered = remembering(judge);
  return detectorOf(clues, ({ text }, start, end) => judgeWords(text, start, end, remembered));
}

/** Clues tell no two letters outside ASCII apart, so the first clue starts one search of the whole text. */
function inspectOtherLanguages(scan: Scan, clueStart: number, judge: Judge): number {
  const { text } = scan;
  for (let at = Math.max(0, clueStart - LONGEST_LEAD); ; ) {
    const word = matchAt(otherLanguageWords(), text, at);
    if (word === null) return text.length;
    const wordEnd = word.index + word[0].length;
    const end = Math.max(wordEnd, endOfMatch(REST_IN_ANY_SCRIPT, text, wordEnd));
    let start = word.index;
    while (start > word.index - LONGEST_LEAD && isInName(codeAt(text, start - 1))) start--;
    const name = text.slice(start, end);
    const kind = judge(name);
    if (kind !== undefined) scan.hasKey = true;
    at = Math.max(end, kind === undefined ? 0 : reportValueOf(scan, { start, end, name, kind }));
  }
}

export function secretKeysInText(): Detector[] {
  const judge = remembering(judgeKey);
  return [
    detectorOf(KEY_CLUES, (scan, start, end) => judgeInText(scan, start, end, judge)),
    {
      clues: OTHER_LANGUAGE_CLUES.split(" "),
      inspect: (scan, clueStart) => inspectOtherLanguages(scan, clueStart, judge),
    },
  ];
}
