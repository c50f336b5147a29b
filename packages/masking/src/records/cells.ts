import { reportValue } from "../detectors/keyed-values.js";
import { closingQuote, endOfBrackets, endOfCutOff, isQuote } from "../detectors/value-extent.js";
import { SECRET_KEYS } from "../keys/secret-keys.js";
import { endOfMatch, matchAt, type Range, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";
import type { Placeholders } from "./statements.js";

// Values with commas between them, as databases and their clients print them.

export interface Cell extends Range {
  readonly name?: string | undefined;
  /** Nothing marks its end, so a comma may be a part of it. */
  readonly isBare: boolean;
}

const LABEL = /\s*(?:["']?([$@:]?\w{1,64})["']?(?:(?<=["']|[$@]\w{1,64}) ?[:=] ?|: (?=["'\d])))?/y;

function endOfLine(scan: Scan, from: number): number {
  return scan.read(from, endOfMatch(/.*/y, scan.text, from));
}

/** One at a time, so that a very long row does not keep them all alive. */
function* split(text: string, from: number, end: number, separator: string): Generator<Cell> {
  const row = text.slice(from, end);
  for (let start = 0; start <= row.length; ) {
    const next = row.indexOf(separator, start);
    const cellEnd = next < 0 ? row.length : next;
    yield { start: from + start, end: from + cellEnd, isBare: true };
    start = cellEnd + separator.length;
  }
}

/** Those in the brackets at `from`, or else in the rest of the line. `rawCount` values have no syntax at all. */
export function cellsAt(scan: Scan, from: number, rawCount?: number): Cell[] {
  const { text } = scan;
  if (rawCount !== undefined) {
    const cells = [...split(text, from, endOfLine(scan, from), ",")];
    // A value may have a line break in it.
    const isWhole =
      cells.length >= rawCount && /^(?:$|\r?\n\s)/.test(text.substr(cells[cells.length - 1].end, 3));
    return isWhole ? cells : [...split(text, from, endOfCutOff(scan, from), ",")];
  }
  const isEnclosed = /[[({]/.test(text[from] ?? "");
  const end = isEnclosed ? endOfBrackets(scan, from) : endOfLine(scan, from);
  const bare = isEnclosed ? /[^,\])}]*/y : /[^,\r\n]*/y;
  const cells: Cell[] = [];
  for (let at = isEnclosed ? from + 1 : from; at < end; at++) {
    const name = matchAt(LABEL, text, at)?.[1];
    // T-SQL writes `N` before a string.
    const start = LABEL.lastIndex + (text.startsWith("N'", LABEL.lastIndex) ? 1 : 0);
    // These are read once the text has been decoded.
    if (endOfMatch(/\\{1,16}["']/y, text, start) > 0) return [];
    const isQuoted = isQuote(text[start]);
    const isBare = !isQuoted && !/[[{]/.test(text[start] ?? "");
    const close = isQuoted ? closingQuote(scan, start) : isBare ? start : endOfBrackets(scan, start);
    at = scan.read(close, Math.max(close, endOfMatch(bare, text, close)));
    const cellEnd = isBare ? start + text.slice(start, at).trimEnd().length : close;
    cells.push({ start: isQuoted ? start + 1 : start, end: cellEnd, name, isBare });
    // As in `new Date(1)` or `kit(String)`.
    if (text[at] !== "," && at < end - 1) at = scan.read(at, endOfMatch(/[^,]*/y, text, at));
  }
  return cells;
}

/** Where there are more bare cells than values, nothing says which value had the commas, so a secret takes them all. */
export function secretCells(
  scan: Scan,
  cells: readonly Cell[],
  { count, kindOf }: Pick<Placeholders, "count" | "kindOf">,
): void {
  const extra = cells.every(({ isBare }) => isBare) ? Math.max(0, cells.length - count) : 0;
  for (const [index, { start, name }] of cells.entries()) {
    const kind = kindOf(name ?? index);
    const end = cells[index + extra]?.end;
    if (kind !== undefined && end !== undefined) reportValue(scan, kind, start, scan.read(start, end));
  }
}

/** A null, a truth value, a small number, a time or a UUID. */
const TELLING_CELL =
  /^(?:null|[tf]|true|false|-\d+|\d{0,5}|-?\d+\.\d{1,6}|\d{4}-\d\d-\d\d[\d :.+TZ-]*|[\da-f]{8}(?:-[\da-f]{4}){4}[\da-f]{8}|[{[][}\]])$/i;
const ROW_END = /\)(?:\.(?=\\*["'`](?:[,}\]]|\s{0,64}(?:$|[}\]]))|\\n| [A-Z([-]| \w+=)|\.?$)/gm;

/** PostgreSQL names no column of the row that it refuses, so any text in it may be a password. */
export function reportFailingRow(scan: Scan, from: number): number {
  const { text } = scan;
  const columnsEnd = endOfMatch(/[\w ,"]+\) = \(/y, text, from);
  const start = Math.max(from, columnsEnd);
  const end = scan.read(start, matchAt(ROW_END, text, start)?.index ?? endOfCutOff(scan, start));
  // Neighbours share one mask, since a comma between them may be a part of a password.
  let run: Range | undefined;
  for (const cell of split(text, start, end, ", ")) {
    if (TELLING_CELL.test(text.slice(cell.start, cell.end))) {
      if (run !== undefined) scan.report(run.start, run.end, SECRET_KEYS);
      run = undefined;
    } else run = { start: run?.start ?? cell.start, end: cell.end };
  }
  if (run !== undefined) scan.report(run.start, run.end, SECRET_KEYS);
  return end;
}

const KEY_OF_ROW =
  /Key \(([^=\n]{1,256})\)=\(((?:(?!\)=\().)*?)\)(?= (?:already|is|conflicts) |\.?(?:$|\\?"[,}]))/gm;

/** `Key (tenant, token)=(7, …) already exists.` */
export function reportRowKeys(scan: Scan, judge: Judge): void {
  for (const { 0: whole, 1: columns, 2: values, index } of scan.text.matchAll(KEY_OF_ROW)) {
    const kinds = columns
      .split(", ")
      .map((column) => judge(/(\w*)\W*$/.exec(column.replace(/::.*/, ""))?.[1] ?? ""));
    const end = index + whole.length - 1;
    const cells = [...split(scan.text, end - values.length, end, ", ")];
    secretCells(scan, cells, { count: kinds.length, kindOf: (part) => kinds[part as number] });
  }
}
