import { reportValue } from "../detectors/keyed-values.js";
import { closingQuote, endOfBrackets, quotedStrings } from "../detectors/value-extent.js";
import { judgeKey, type KeyKind, PASSWORD, SECRET_KEYS } from "../keys/secret-keys.js";
import { looksOpaque } from "../keys/value-looks.js";
import { textBefore } from "../scanning/characters.js";
import { type Detector, matchAt, patternDetector, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";

/** MySQL names the column after the value: `Duplicate entry '…' for key 'users.api_key'`. */
function inspectDuplicate(scan: Scan, _start: number, end: number): number {
  const match = matchAt(/(.{1,256}?)' for key '([\w.]{1,128}?)(?:_unique|_idx)?'/iy, scan.text, end);
  const kind = match === null ? undefined : judgeKey(match[2]);
  return match === null || kind === undefined ? end : reportValue(scan, kind, end, end + match[1].length);
}

const TAKES_SECRETS =
  /(?:pgp_sym_|aes_|des_)(?:en|de)crypt$|cryptbypassphrase$|(?:set|change|update|with)_?password$/i;

/** The strings that a cipher is given are its key and what it guards. A setter of passwords is given those. */
function inspectCall(scan: Scan, _start: number, end: number): number {
  if (!TAKES_SECRETS.test(textBefore(scan.text, end - 1, 24))) return end;
  // Its arguments may be placeholders.
  scan.hasKey = true;
  return reportStrings(scan, PASSWORD, end - 1);
}

function reportStrings(scan: Scan, kind: KeyKind, open: number): number {
  const close = endOfBrackets(scan, open);
  for (const { start, end } of quotedStrings(scan, open, close))
    if (scan.text[start - 1] !== "`") reportValue(scan, kind, start, end);
  return close;
}

const COMPARISON =
  /(?<![\w.])(?:\w{1,64}\.)?(\w{1,64})["`\]]? (?:(?:not )?(?:in ?(?=\(\s?N?')|i?like N?(?='))|(?:<>|!=) ?N?(?='))/gi;

const COLUMN_AFTER =
  /\b(?:where|and|or|on|when) \(?N?'([^']*(?:''[^']*){0,64})' ?(?:=|<>|!=) ?(?:\w{1,64}\.)?["`[]?(\w{1,64})/dgi;

/** `'…' = token`. */
export function reportLeadingLiterals(scan: Scan, judge: Judge): void {
  for (const { 2: column, indices } of scan.text.matchAll(COLUMN_AFTER)) {
    const kind = judge(column);
    const [start, end] = indices?.[1] ?? [0, 0];
    if (kind !== undefined) reportValue(scan, kind, start, end);
  }
}

/** `token IN ('…')` and `token LIKE '…'`. With `=`, the column is a key like any other. */
export function reportComparisons(scan: Scan, judge: Judge): void {
  for (let at = 0; ; ) {
    const match = matchAt(COMPARISON, scan.text, at);
    if (match === null) return;
    at = match.index + match[0].length;
    const kind = judge(match[1]);
    if (kind === undefined) continue;
    if (scan.text[at] === "(") at = reportStrings(scan, kind, at);
    else at = reportValue(scan, kind, at + 1, closingQuote(scan, at));
  }
}

/** Commands of databases that take a password by position. */
export const DATABASE_COMMANDS: readonly Detector[] = [
  patternDetector(SECRET_KEYS, ["Bauth "], /AUTH (?:(?:default|PLAIN|LOGIN) )?([^\s"']+)/y, looksOpaque),
  patternDetector(
    SECRET_KEYS,
    ['auth",', "auth',"],
    /auth["'],\s{0,64}["']?args["']?: ?\[\s{0,64}(?:["'][\w-]{1,64}["'],\s{0,64})?["']((?:(?!["']\s{0,64}[,\]])[^\\]|\\.)+)/y,
  ),
  { clues: ["crypt(", "bypassphrase(", "password("], inspect: inspectCall },
  patternDetector(
    SECRET_KEYS,
    ["set password for "],
    /set password for \S{1,128} ?= ?(?:password\()?'([^']+)/iy,
  ),
  { clues: ["duplicate entry '"], inspect: inspectDuplicate },
  patternDetector(SECRET_KEYS, ["identified "], /identified (?:with \w{1,32} )?by ['"]([^'"]+)/iy),
  // Oracle takes a bare word, and PostgreSQL a string between dollars.
  patternDetector(
    SECRET_KEYS,
    ["identified by "],
    /(?<=\buser \S{1,64} )identified by (\w[\w$#]*)/iy,
    looksOpaque,
  ),
  patternDetector(SECRET_KEYS, ["password $"], /password \$[a-z]{0,16}\$([^$]+)(?=\$)/iy),
  patternDetector(
    SECRET_KEYS,
    ["pragma key", "pragma rekey"],
    /pragma (?:re)?key ?= ?['"]((?:[^'"\n]|''|(?<="x)')+)/iy,
  ),
];
