import { reportValue } from "../detectors/keyed-values.js";
import { closingQuote, endOfBrackets, isQuote, quotedStrings } from "../detectors/value-extent.js";
import { judgeKey, type KeyKind, PASSWORD, SECRET_KEYS } from "../keys/secret-keys.js";
import { looksOpaque } from "../keys/value-looks.js";
import { textBefore } from "../scanning/characters.js";
import { type Detector, endOfMatch, matchAt, patternDetector, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";

const COLUMNS_BEFORE = /(?<=\(([^()']+)\)\s*)/y;
const ROW_OPENS = /\s{0,64},?\s{0,64}\(/y;
const CELL_MARK = /[,()['"]/g;

/** Where the comma or the parenthesis after a cell of any expression is. */
function endOfCell(scan: Scan, from: number): number {
  const { text } = scan;
  for (let at = from; ; ) {
    const index = matchAt(CELL_MARK, text, at)?.index ?? text.length;
    if (",)".includes(text.charAt(index))) return scan.read(from, index);
    at = isQuote(text[index]) ? closingQuote(scan, index) + 1 : endOfBrackets(scan, index);
  }
}

/** `INSERT INTO users (name, password) VALUES ('ann', '…')`, for every row. */
function inspectInsert(scan: Scan, start: number, end: number): number {
  const { text } = scan;
  if (endOfMatch(ROW_OPENS, text, end) < 0) return end;
  const kinds = matchAt(COLUMNS_BEFORE, text, start)?.[1].split(",").map(judgeKey);
  if (!kinds?.some(Boolean)) return end;
  let reached = end;
  for (let at = endOfMatch(ROW_OPENS, text, end); at > 0; at = endOfMatch(ROW_OPENS, text, at)) {
    for (const kind of kinds) {
      at = endOfMatch(/\s*(?:[ENX](?='))?/iy, text, at);
      reached = endOfCell(scan, at);
      if (kind !== undefined) reportLiteralOfCell(scan, kind, at, reached);
      if (reached === text.length) return reached;
      at = reached + 1;
      if (text[reached] === ")") break;
    }
  }
  return reached;
}

/** A number, or the first string in an expression such as `crypt('…', gen_salt('bf'))`. */
function reportLiteralOfCell(scan: Scan, kind: KeyKind, from: number, to: number): void {
  if (/\d/.test(scan.text.charAt(from)))
    reportValue(scan, kind, from, endOfMatch(/[\w.]*/y, scan.text, from));
  else
    for (const { start, end } of quotedStrings(scan, from, to).slice(0, 1))
      reportValue(scan, kind, start, end);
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
];
