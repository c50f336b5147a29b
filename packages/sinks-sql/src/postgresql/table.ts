// Serilog has two PostgreSQL sinks: one writes `logs.log_event`, the other `"Logs"."LogEvent"`. Reading the
// names and types from the catalog lets one configuration share a table with either.
import { ReportableError } from "@hushlog/logger/internal/runtime";
import type { PostgresColumn } from "./columns.js";

export interface Table {
  readonly name: string;
  readonly schema: string | undefined;
  readonly columns: readonly PostgresColumn[];
  readonly createsTable: boolean;
  readonly createsSchema: boolean;
  readonly respectsCase: boolean;
}

export type Query = (text: string, values?: unknown[]) => Promise<{ rows: Record<string, string>[] }>;

const COLUMNS_OF = `SELECT attname AS name, format_type(atttypid, atttypmod) AS type FROM pg_attribute
  WHERE attrelid = to_regclass($1) AND attnum > 0 AND NOT attisdropped`;

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const folded = (name: string): string => quoted(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
const loosely = (name: string): string => name.replaceAll("_", "").toLowerCase();

const pathOf = ({ schema, name }: Table, spell: typeof quoted): string =>
  schema === undefined ? spell(name) : `${spell(schema)}.${spell(name)}`;

/** Finds or creates the table, and gives the statement that takes a JSON array of rows as `$1`. */
export async function prepareInsert(table: Table, query: Query): Promise<string> {
  let found = await find(table, query);
  if (found === undefined && table.createsTable) {
    await query(creationOf(table));
    found = await find(table, query);
  }
  if (found === undefined)
    throw new ReportableError("its table does not exist; needAutoCreateTable makes it");
  const { path, columns } = found;
  const pairs = table.columns
    .filter(({ cell }) => cell !== undefined)
    .map(({ name }) => {
      const real =
        columns.find((each) => each.name === name) ??
        columns.find((each) => loosely(each.name) === loosely(name));
      if (real === undefined) throw new ReportableError(`its table has no column ${quoted(name)}`);
      return { key: quoted(name), target: quoted(real.name), type: real.type };
    });
  const list = (part: (pair: (typeof pairs)[number]) => string): string => pairs.map(part).join(", ");
  return `INSERT INTO ${path} (${list(({ target }) => target)})
  SELECT ${list(({ key, type }) => `given.${key}::${type}`)}
  FROM json_to_recordset($1) AS given (${list(({ key }) => `${key} text`)})`;
}

async function find(table: Table, query: Query) {
  for (const spell of table.respectsCase ? [quoted] : [folded, quoted]) {
    const path = pathOf(table, spell);
    const { rows: columns } = await query(COLUMNS_OF, [path]);
    if (columns.length > 0) return { path, columns };
  }
  return undefined;
}

/** `IF NOT EXISTS` alone fails when several processes start at once, so they take turns. */
function creationOf(table: Table): string {
  const spell = table.respectsCase ? quoted : folded;
  const columns = table.columns.map(({ name, type }) => `${spell(name)} ${type}`);
  return [
    "SELECT pg_advisory_xact_lock(hashtext('hushlog'))",
    ...(table.createsSchema && table.schema ? [`CREATE SCHEMA IF NOT EXISTS ${spell(table.schema)}`] : []),
    `CREATE TABLE IF NOT EXISTS ${pathOf(table, spell)} (${columns.join(", ")})`,
  ].join(";\n");
}
