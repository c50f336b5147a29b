import { reportValue } from "../detectors/keyed-values.js";
import { closingQuote, endOfBrackets, isQuote, quotedStrings } from "../detectors/value-extent.js";
import type { KeyKind } from "../keys/secret-keys.js";
import { endOfMatch, matchAt, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";

// SQL in which a list of columns is followed by rows of literals.

/** From the end of the columns to the first cell. */
export const ROWS_OPEN =
  /\)\s{0,64}(?:(?:(?:(?:output|overriding) [^()]{1,256}?)?values?|= ?(?:row)?)\s{0,64}\(|select\s)/i;
const COLUMNS = new RegExp(`\\(([^()']+)${ROWS_OPEN.source}`, "gi");
const NEXT_ROW = /\)\s{0,64},\s{0,64}\(/y;
const CELL_MARK = /[,()['"]|\sfrom\s/gi;

/** Where a cell of any expression ends. */
function endOfCell(scan: Scan, from: number): number {
  const { text } = scan;
  for (let at = from; ; ) {
    const index = matchAt(CELL_MARK, text, at)?.index ?? text.length;
    if (isQuote(text[index])) at = closingQuote(scan, index) + 1;
    else if (text[index] === "(" || text[index] === "[") at = endOfBrackets(scan, index);
    else return scan.read(from, index);
  }
}

/** A number, or the first string in an expression such as `crypt('…', gen_salt('bf'))`. */
function reportLiteral(scan: Scan, kind: KeyKind, from: number, to: number): void {
  const numberEnd = endOfMatch(/\d[\w.]*/y, scan.text, from);
  const literal = numberEnd > 0 ? { start: from, end: numberEnd } : quotedStrings(scan, from, to).at(0);
  if (literal !== undefined) reportValue(scan, kind, literal.start, literal.end);
}

/** Returns where the row ends. */
function reportRow(scan: Scan, kinds: readonly (KeyKind | undefined)[], from: number): number {
  let end = from - 1;
  for (const kind of kinds) {
    const start = endOfMatch(/\s*(?:[ENX](?='))?/iy, scan.text, end + 1);
    end = endOfCell(scan, start);
    if (kind !== undefined) reportLiteral(scan, kind, start, end);
    if (scan.text[end] !== ",") break;
  }
  return end;
}

/** `INSERT INTO users (name, password) VALUES ('ann', '…')`, and `SET (name, password) = ('ann', '…')`. */
export function reportInlineRows(scan: Scan, judge: Judge): void {
  for (let at = 0; ; ) {
    const head = matchAt(COLUMNS, scan.text, at);
    if (head === null) return;
    at = head.index + head[0].length;
    const kinds = head[1].split(",").map((column) => judge(column.replace(/^\W+|(?<=\w)\W+$/g, "")));
    if (!kinds.some(Boolean)) continue;
    for (let row = at; row > 0; row = endOfMatch(NEXT_ROW, scan.text, at)) at = reportRow(scan, kinds, row);
  }
}
