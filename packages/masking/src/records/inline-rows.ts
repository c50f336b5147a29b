import { reportValue } from "../detectors/keyed-values.js";
import { closingQuote, endOfBrackets, isQuote, nextMatch, quotedStrings } from "../detectors/value-extent.js";
import type { KeyKind } from "../keys/secret-keys.js";
import { endOfMatch, matchAt, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";

// SQL in which a list of columns goes with rows of literals.

/** From the end of the columns to the first cell. */
export const ROWS_OPEN =
  /\)\s{0,64}(?:(?:(?:(?:output|overriding) [^()]{1,256}?)?values?|= ?(?:row)?)\s{0,64}\(|select\s)/i;
const COLUMNS = new RegExp(`\\(([^()']+)${ROWS_OPEN.source}`, "gi");
const NEXT_ROW = /\)\s{0,64},\s{0,64}(?:row)?\(/iy;
const CELL_MARK = /[,()['"]|\sfrom\s/gi;

/** Where a cell of any expression ends. */
function endOfCell(scan: Scan, from: number): number {
  const { text } = scan;
  for (let at = from; ; ) {
    const index = nextMatch(scan, CELL_MARK, at);
    if (isQuote(text[index])) at = closingQuote(scan, index) + 1;
    else if (text[index] === "(" || text[index] === "[") at = endOfBrackets(scan, index);
    else return index;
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

/** Returns where the last row ends. */
function reportRows(scan: Scan, kinds: readonly (KeyKind | undefined)[], from: number): number {
  let end = from;
  for (let row = from; row > 0; row = endOfMatch(NEXT_ROW, scan.text, end)) end = reportRow(scan, kinds, row);
  return end;
}

/** The kind of each column. Undefined if none is secret. */
function secretColumns(list: string, judge: Judge): (KeyKind | undefined)[] | undefined {
  const kinds = list.split(",").map((column) => judge(column.replace(/^\W+|(?<=\w)\W+$/g, "")));
  return kinds.some(Boolean) ? kinds : undefined;
}

/** `INSERT INTO users (name, password) VALUES ('ann', '…')`, and `SET (name, password) = ('ann', '…')`. */
export function reportInlineRows(scan: Scan, judge: Judge): void {
  for (let at = 0; ; ) {
    const head = matchAt(COLUMNS, scan.text, at);
    if (head === null) return;
    at = head.index + head[0].length;
    const kinds = secretColumns(head[1], judge);
    if (kinds !== undefined) at = reportRows(scan, kinds, at);
  }
}

/** From the parenthesis around the rows to their first cell. */
export const DERIVED_TABLE = /\(\s{0,64}values\s{0,64}(?:row)?\(/i;
const DERIVED_TABLES = new RegExp(DERIVED_TABLE, "gi");
const ALIAS = /\s{0,64}(?:as\s{1,64})?["`[]?\w{1,64}["`\]]?\s{0,64}\(([^()']+)\)/iy;

/** The columns that are named after the rows, for a table whose parenthesis opens at `open`. */
export function columnsAfter(scan: Scan, open: number, judge: Judge): (KeyKind | undefined)[] | undefined {
  const columns = matchAt(ALIAS, scan.text, endOfBrackets(scan, open))?.[1];
  return columns === undefined ? undefined : secretColumns(columns, judge);
}

/** `USING (VALUES ('ann', '…')) AS s (name, password)`. */
export function reportDerivedTables(scan: Scan, judge: Judge): void {
  for (const { index, 0: head } of scan.text.matchAll(DERIVED_TABLES)) {
    const kinds = columnsAfter(scan, index, judge);
    if (kinds !== undefined) reportRows(scan, kinds, index + head.length);
  }
}
