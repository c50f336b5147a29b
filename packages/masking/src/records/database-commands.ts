import { reportValue } from "../detectors/keyed-values.js";
import { closingQuote, endOfBrackets, quotedStrings } from "../detectors/value-extent.js";
import { judgeKey, type KeyKind, PASSWORD, SECRET_KEYS } from "../keys/secret-keys.js";
import { looksOpaque } from "../keys/value-looks.js";
import { textBefore } from "../scanning/characters.js";
import { type Detector, endOfMatch, matchAt, patternDetector, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";

const COLUMNS = /\(([\w\s,"`[\]]+)\)\s*$/;
const ROW_OPENS = /\s{0,64},?\s{0,64}\(/y;
const BARE_CELL = /(?:[^,()']|\([^()]{0,256}\)){0,256}/y;

/** `INSERT INTO users (name, password) VALUES ('ann', '…')`, for every row. */
function inspectInsert(scan: Scan, start: number, end: number): number {
  const { text } = scan;
  if (endOfMatch(ROW_OPENS, text, end) < 0) return end;
  const kinds = COLUMNS.exec(textBefore(text, start, 1024))?.[1]
    .split(",")
    .map(judgeKey);
  if (!kinds?.some(Boolean)) return end;
  let reached = end;
  for (let at = endOfMatch(ROW_OPENS, text, end); at > 0; at = endOfMatch(ROW_OPENS, text, at)) {
    for (const kind of kinds) {
      at = endOfMatch(/\s*(?:[EN](?='))?/y, text, at);
      const isQuoted = text[at] === "'" || text[at] === '"';
      const cellEnd = isQuoted ? closingQuote(scan, at) : endOfMatch(BARE_CELL, text, at);
      const isLiteral = isQuoted || /^\d/.test(text[at]);
      if (kind !== undefined && isLiteral) reportValue(scan, kind, isQuoted ? at + 1 : at, cellEnd);
      reached = isQuoted ? endOfMatch(BARE_CELL, text, cellEnd + 1) : cellEnd;
      if (reached < 0) return text.length;
      if (text[reached] !== "," && text[reached] !== ")") return reached;
      at = reached + 1;
    }
  }
  return reached;
}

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
  { clues: ["Bvalues"], inspect: inspectInsert },
  patternDetector(SECRET_KEYS, ["Bauth "], /AUTH (?:(?:default|PLAIN|LOGIN) )?([^\s"']+)/y, looksOpaque),
  patternDetector(
    SECRET_KEYS,
    ['auth",', "auth',"],
    /auth["'],\s{0,64}"?args"?: ?\[\s{0,64}(?:["'][\w-]{1,64}["'],\s{0,64})?["']((?:(?!["']\s{0,64}[,\]])[^\\]|\\.){1,512})/y,
  ),
  { clues: ["crypt(", "bypassphrase(", "password("], inspect: inspectCall },
  patternDetector(
    SECRET_KEYS,
    ["set password for "],
    /set password for \S{1,128} ?= ?(?:password\()?'([^']+)/iy,
  ),
  { clues: ["duplicate entry '"], inspect: inspectDuplicate },
  patternDetector(SECRET_KEYS, ["identified "], /identified (?:with \w{1,32} )?by ['"]([^'"]+)/iy),
];
