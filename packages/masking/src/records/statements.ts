import { isSequence, stringOf, type Value } from "@hushlog/logger/internal/values";
import { type KeyKind, PASSWORD } from "../keys/secret-keys.js";
import { textBefore } from "../scanning/characters.js";
import { endOfMatch, matchAt, type Range, Scan } from "../scanning/detector.js";
import { remembering } from "../scanning/remembering.js";
import { cellsAt, secretCells } from "./cells.js";
import { columnsAfter } from "./inline-rows.js";
import { type Judge, type Mark, memberOf } from "./marks.js";

type Kind = KeyKind | undefined;

/** The placeholders of a statement in SQL or GraphQL. */
export interface Placeholders {
  readonly count: number;
  /** By a parameter's place in a list, or by its name. */
  kindOf(part: string | number): Kind;
  isNamed(name: string): boolean;
}

/** What is known inside one pair of parentheses. */
interface Level {
  /** Of a placeholder at this point. */
  kind: Kind;
  readonly inherited: Kind;
  /** The kind that each earlier item between commas ended with. */
  cells: Kind[];
  /** The columns that this level's items fill, and those that the rows inside it do. */
  columns?: readonly Kind[] | undefined;
  rows?: readonly Kind[] | undefined;
}

/** A statement without this has no placeholder. */
export const PLACEHOLDER = /[$:@]\w|\?|%[s(]/;
/** What says nothing; a placeholder; a word, with what follows it; a comma or a parenthesis. */
const TOKEN =
  /'[^']*'|--.*|\/\*[^*]*\*\/|::\w+|(\?\??|%s\b|%\(\w{1,64}\)s|(?<!\w)[$:@]\w+)(\d*)|([\w\u00c0-\uffff]+)(?=["`\]]?\s{0,8}([(=<>!]|:(?!:))?)|[(,]|\)(\s{0,8}(?:=|in\b))?/gi;
/** These stand between a column and its value. */
const LINK = /^(?:i?like|in|is|not|any|by|binary|distinct|as)$/i;
const CLAUSE = /^(?:and|or|where|set|on|from|returning|limit|offset|having)$/i;
/** After the name of a procedure's argument, as in `@password = @1`. */
const GIVEN_PLACEHOLDER = /\s{0,8}=\s{0,8}(?:\?|[$:@]\w)/y;
/** In `changePassword(old: $a, new: $b)`, these are what the function is named after. */
const ROLE = /^(?:old|new|current|next|value|confirm\w*)$/;
const JSON_PATH = /^'(?:\{|\$\.)(?:\w+[,.])*(\w+)\}?'$/;
const COMPARED_COLUMN = /(?:\s{0,8}=|\s{1,8}(?:as|AS)\s)\s{0,8}(?:[\w"`]{1,64}\.)?["`[]?(\w{1,64})/y;

const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 4096;
const readers = new WeakMap<Judge, (statement: string) => Placeholders | undefined>();

/** Undefined unless one of them stands for a secret. An app runs the same statements over and over. */
export function placeholdersOf(statement: string, judge: Judge): Placeholders | undefined {
  if (statement.length > LONGEST_REMEMBERED) return readPlaceholders(statement, judge);
  let read = readers.get(judge);
  if (read === undefined) {
    read = remembering((text) => readPlaceholders(text, judge), MOST_REMEMBERED);
    readers.set(judge, read);
  }
  return read(statement);
}

function readPlaceholders(statement: string, judge: Judge): Placeholders | undefined {
  const kinds = new Map<string, Kind>();
  const scan = new Scan(statement);
  const outer: Level[] = [];
  let level: Level = { kind: undefined, inherited: undefined, cells: [] };
  let lastList: Kind[] = [];
  let selected: Kind[] | undefined;
  let pathKind: Kind;
  let [unnamed, previous] = [0, ""];
  for (const { 0: token, 1: mark, 2: number, 3: word, 4: next, 5: link, index } of statement.matchAll(
    TOKEN,
  )) {
    const lower = word?.toLowerCase();
    if (
      mark?.[0] === "@" &&
      judge(mark.slice(1)) &&
      endOfMatch(GIVEN_PLACEHOLDER, statement, index + token.length) > 0
    ) {
      level.kind = judge(mark.slice(1));
    } else if (mark !== undefined) {
      const name = /^(?:\?+|%s)$/.test(mark) ? number || String(++unnamed) : mark.replace(/^\W+|\)s$/g, "");
      const compared = matchAt(COMPARED_COLUMN, statement, index + token.length)?.[1] ?? "";
      kinds.set(name, kinds.get(name) ?? level.kind ?? level.rows?.find(Boolean) ?? judge(compared));
    } else if (token[0] === "'" && previous === ",") {
      // A path in a JSON column, as in `jsonb_set(data, '{password}', $1)`, says what the next argument is.
      pathKind = judge(JSON_PATH.exec(token)?.[1] ?? "");
    } else if (token === "(" || lower === "case") {
      const inherited = /crypt$|.password$/.test(previous) ? PASSWORD : level.kind;
      outer.push(level);
      level = { kind: level.rows?.[0] ?? inherited, inherited, cells: [], columns: level.rows };
    } else if (token[0] === ")" || lower === "end") {
      pathKind = undefined;
      lastList = level.cells.splice(0).concat(level.kind);
      level = outer.pop() ?? level;
      if (link !== undefined) level.rows = lastList;
    } else if (token === "," || lower === "then" || lower === "else") {
      level.cells.push(level.kind);
      level.kind = pathKind ?? level.columns?.[level.cells.length] ?? level.inherited;
      pathKind = undefined;
    } else if (lower === "values") {
      const isDerived = previous === "(";
      level.rows = isDerived ? columnsAfter(scan, statement.lastIndexOf("(", index), judge) : lastList;
    } else if (lower === "unnest") {
      // A bulk insert gives a list for each column.
      level.rows = selected;
    } else if (lower === "select" && previous === ")") {
      selected = lastList;
      level = { ...level, kind: lastList[0], cells: [], columns: lastList };
    } else if (lower !== undefined && !LINK.test(lower)) {
      const own = lower === "identified" ? PASSWORD : judge(word);
      if (CLAUSE.test(lower) || (next !== undefined && next !== "(")) {
        level.kind = own ?? (ROLE.test(lower) ? level.inherited : undefined);
        level.rows = level.columns = undefined;
      } else if (next === undefined) level.kind = own ?? (level.columns ? level.kind : level.inherited);
    }
    // A long list of columns is searched once, not for each placeholder.
    if (level.rows === lastList && !lastList.some(Boolean)) level.rows = undefined;
    previous = lower ?? token;
  }
  if (![...kinds.values()].some(Boolean)) return undefined;
  const names = [...kinds.keys()];
  const first = ["0", "1"].findIndex((name) => kinds.has(name));
  return {
    count: names.length,
    isNamed: (name) => first < 0 && kinds.has(name.replace(/^\W/, "")),
    kindOf: (part) =>
      kinds.get(
        typeof part === "string" ? part.replace(/^\W/, "") : first < 0 ? names[part] : String(part + first),
      ),
  };
}

/** The parameters may be a list, an object, a batch of lists, or any of these as text. */
export function markParameters(statement: string, parameters: Value, judge: Judge): Mark | undefined {
  const placeholders = placeholdersOf(statement, judge);
  if (placeholders === undefined) return undefined;
  const text = stringOf(parameters);
  if (text !== undefined) return rangesOf(text, placeholders);
  const { kindOf, count, isNamed } = placeholders;
  if (!isSequence(parameters)) return kindOf;
  if (parameters.every((row) => isSequence(row) && row.length === count)) return () => kindOf;
  return (index) => {
    // As `{ name, value }`, a parameter may stand in any place.
    const name = memberOf(parameters[index as number], "name");
    if (typeof name !== "string" || !isNamed(name)) return kindOf(index);
    return (key) => (key === "value" ? kindOf(name) : undefined);
  };
}

function rangesOf(text: string, placeholders: Placeholders): Range[] {
  const scan = new Scan(text);
  secretCells(scan, cellsAt(scan, 0), placeholders);
  return scan.findings;
}

const OPENS_STATEMENT =
  /\b(?:(?:insert|replace|merge)\s(?:\w{1,16}\s){0,2}into|update\s\S{1,128}\s+set|delete\sfrom|select|(?:alter|create)\s(?:user|role)|mutation|query(?=\s{0,8}\w{0,64}\(\$))\b/gi;
const OPENS_PARAMETERS =
  /\b(?:param(?:eter)?s|bindings|binds?|values|args|variables|vars|replacements) ?[:=] {0,8}|\b(?:param(?:eter)?s|bindings|variables|with) (?=[[{])|(?<='), (?=@\w{1,64} ?=)|\s(?=\[[\s"'\d])|; (?=["{\d])/gi;

/** A line break, unless what stands before it asks for more, as a `WITH` clause over an indented line does. */
const ENDS_STATEMENT = /(?<![(,\r]|union|all|except|intersect|\)(?=\r?\n ))\r?\n *$/i;

/** A statement that is a member is read with its object, unless `util.inspect` has split it. */
const ENDS_MEMBER = /",\s{0,64}(?:"\w+":|$)|',\s{1,64}(?:\w+:(?!:)|$)/;

/** A statement that its parameters follow, as in a query log or in an ORM's message. */
export function reportStatements(scan: Scan, judge: Judge): void {
  const { text } = scan;
  for (let from = 0; ; ) {
    let start = matchAt(OPENS_STATEMENT, text, from)?.index;
    const opener = start === undefined ? null : matchAt(OPENS_PARAMETERS, text, start);
    if (start === undefined || opener === null) return;
    // Earlier statements of a log may have had no parameters.
    const lines = text.slice(start, opener.index);
    const offset = start;
    // `matchAll` starts where the pattern last stopped.
    OPENS_STATEMENT.lastIndex = 0;
    for (const { index, 0: word } of lines.matchAll(OPENS_STATEMENT)) {
      const before = textBefore(lines, index, 32);
      const isFedBySelect = /select/i.test(word) && !/^s/i.test(text[start]);
      if (/[:;\]]\s$/.test(before) || (ENDS_STATEMENT.test(before) && !isFedBySelect)) start = offset + index;
    }
    from = opener.index + opener[0].length;
    const statement = text.slice(start, opener.index);
    const isMember = ENDS_MEMBER.test(statement) && !statement.includes("' +\n");
    const placeholders = isMember ? undefined : placeholdersOf(statement, judge);
    if (placeholders === undefined) continue;
    // Drizzle joins the values with commas, and quotes none.
    const isRaw = text.endsWith("Failed query: ", start) && text[opener.index - 1] === "\n";
    const cells = cellsAt(scan, from, isRaw ? placeholders.count : undefined);
    secretCells(scan, cells, placeholders);
    from = Math.max(from, cells.at(-1)?.end ?? 0);
  }
}

const LEADING_PARAMETERS = /\bParameters=(?=\[[@$:]?\w+=)/g;

/** Entity Framework logs the parameters first. */
export function reportLeadingParameters(scan: Scan, judge: Judge): void {
  const { text } = scan;
  const starts = Array.from(text.matchAll(LEADING_PARAMETERS), (match) => match.index + match[0].length);
  for (const [index, start] of starts.entries()) {
    const rest = text.slice(start, starts[index + 1]);
    const opening = matchAt(OPENS_STATEMENT, rest, Math.max(0, rest.indexOf("], Command")));
    const placeholders = opening ? placeholdersOf(rest.slice(opening.index), judge) : undefined;
    if (placeholders !== undefined) secretCells(scan, cellsAt(scan, start), placeholders);
  }
}
