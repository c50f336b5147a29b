import { isScalar, isSequence, stringOf, type Value } from "@hushlog/logger/internal/values";
import type { KeyKind } from "../keys/secret-keys.js";
import { matchAt, type Scan } from "../scanning/detector.js";
import { type Cell, secretCells } from "./cells.js";
import { type Judge, type Mark, memberOf } from "./marks.js";

// A heading names a column once, and each row holds its value.

type Kinds = readonly (KeyKind | undefined)[];

interface Table {
  readonly cell: RegExp;
  readonly kinds: Kinds;
}

/** Where nothing says that a row is a heading, one of these does. A list of pairs or of commands has none. */
const USUAL_COLUMN = /(?:^|[\W_])(?:id|name|user|username|login|e-?mail|account|host|service|url)$/i;
const HEADING = /^[\w #().-]{0,48}$/;

/** Undefined unless one of the columns is secret. */
function kindsOf(names: readonly string[], judge: Judge): Kinds | undefined {
  const kinds = names.map((name) => judge(name));
  return kinds.some(Boolean) ? kinds : undefined;
}

function kindsOfHeading(cells: readonly string[], judge: Judge): Kinds | undefined {
  const names = cells.map((cell) => (HEADING.test(cell) ? cell : "?"));
  // A form's export has questions among its headings.
  const isHeading =
    names.filter((name) => name === "?").length * 3 <= names.length &&
    names.some((name) => USUAL_COLUMN.test(name));
  return isHeading ? kindsOf(names, judge) : undefined;
}

/** `columns` are names, or objects that have one. `rows` may also be a single row. */
export function markRows(columns: Value, rows: Value, judge: Judge): Mark | undefined {
  if (!isSequence(columns) || !isSequence(rows)) return undefined;
  const kinds = kindsOf(
    columns.map((column) => stringOf(memberOf(column, "name") ?? column) ?? ""),
    judge,
  );
  if (kinds === undefined) return undefined;
  const markRow: Mark = (index) => kinds[index as number];
  if (rows.some(isSequence)) return () => markRow;
  return rows.length === kinds.length && rows.every(isScalar) ? markRow : undefined;
}

/** A list of rows, of which the first is the heading. */
export function markHeadedRows(rows: readonly Value[], judge: Judge): Mark | undefined {
  const { 0: heading, 1: first } = rows;
  if (!isSequence(heading) || !isSequence(first) || heading.length !== first.length) return undefined;
  const kinds = kindsOfHeading(
    heading.map((cell) => stringOf(cell) ?? "?"),
    judge,
  );
  // `["password", "name"]` is a name and its value.
  if (kinds === undefined || (heading.length === 2 && kinds[0] !== undefined)) return undefined;
  return (row) => (row === 0 ? undefined : (index) => kinds[index as number]);
}

/** For each separator, the next cell: in quotes, or up to the separator. Only CSV has line breaks in one. */
const CELLS: Readonly<Record<string, RegExp>> = {
  "│": / *(?:'((?:(?!│ *').)*?)' *(?=│)|([^│\r\n]*))/dy,
  "|": / *(?:"([^"\n]*(?:""[^"\n]*)*)" *(?=[|\r\n]|$)|([^|\r\n]*))/dy,
  "\t": /"([^"\n]*(?:""[^"\n]*)*)"(?=[\t\r\n]|$)|([^\t\r\n]*)/dy,
  ";": / *(?:"([^"]*(?:""[^"]*)*)"(?=[;\r\n]|$)|([^;\r\n]*))/dy,
  ",": / *(?:"([^"]*(?:""[^"]*)*)"(?=[,\r\n]|$)|([^,\r\n]*))/dy,
};
const COPY = /\bCOPY \S{1,128} \(([\w, "]+)\) FROM stdin;$/;
const RULE = /^[\s|:+=\u2500-\u257f-]*$/;
const LINE = /[^\r\n]+/g;

/** The cells of the row that starts at `from`. */
function cellsOf(text: string, from: number, cell: RegExp): Cell[] {
  const cells: Cell[] = [];
  for (let at = from; ; at = cell.lastIndex + 1) {
    const { 1: quoted, 2: bare, indices } = matchAt(cell, text, at) as RegExpExecArray;
    const start = indices?.[quoted === undefined ? 2 : 1]?.[0] ?? at;
    cells.push({ start, end: start + (quoted ?? bare.trimEnd()).length, isBare: quoted === undefined });
    if ("\r\n".includes(text.charAt(cell.lastIndex))) return cells;
  }
}

/** CSV, PostgreSQL's `COPY`, and the tables that Markdown, `psql`, `mysql` and `console.table` draw. */
export function reportTables(scan: Scan, judge: Judge): void {
  const { text } = scan;
  let table: Table | undefined;
  for (let at = 0, found = matchAt(LINE, text, 0); found !== null; found = matchAt(LINE, text, at)) {
    const { 0: line, index } = found;
    at = index + line.length;
    if (table !== undefined) {
      if (RULE.test(line)) continue;
      const { cell, kinds } = table;
      const cells = cellsOf(text, index, cell);
      // A row that is cut off still has its first cells.
      if (cells.length > 1) {
        secretCells(scan, cells, { count: kinds.length, kindOf: (part) => kinds[part as number] });
        at = Math.max(at, cells[cells.length - 1].end + 1);
        continue;
      }
    }
    table = at < text.length ? tableOpenedBy(line, judge) : undefined;
  }
}

function tableOpenedBy(line: string, judge: Judge): Table | undefined {
  const copied = COPY.exec(line)?.[1].replaceAll('"', "").split(", ");
  const separator = copied ? "\t" : Object.keys(CELLS).find((one) => line.includes(one));
  // A sentence has a space after its commas.
  if (separator === undefined || (!copied && /[,;] /.test(line))) return undefined;
  const cell = CELLS[separator];
  const names = copied ?? cellsOf(line, 0, cell).map(({ start, end }) => line.slice(start, end));
  // A log's own words may come before the first name.
  const kinds = kindsOfHeading(names.with(0, /\w*$/.exec(names[0].slice(-48))?.[0] ?? ""), judge);
  return kinds && { cell, kinds };
}
