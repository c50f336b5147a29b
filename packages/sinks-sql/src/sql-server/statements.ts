// Only names from configuration stand in these statements. Every logged value is a parameter.
import { oneOf } from "@hushlog/logger/internal/runtime";
import type { ColumnOptions } from "./args.js";
import type { SqlServerColumn } from "./columns.js";

export interface Table {
  readonly schema: string;
  readonly name: string;
  readonly columns: readonly SqlServerColumn[];
}

/** A request takes 2,100, and `sp_executesql` has two of its own. */
const MOST_PARAMETERS = 2098;
const MOST_ROWS = 1000;

const quoted = (name: string): string => `[${name.replaceAll("]", "]]")}]`;
const literal = (text: string): string => `N'${text.replaceAll("'", "''")}'`;
const pathOf = ({ schema, name }: Table): string => `${quoted(schema)}.${quoted(name)}`;

export function mostRows(columnCount: number): number {
  return Math.min(MOST_ROWS, Math.floor(MOST_PARAMETERS / columnCount));
}

/** Its parameters are `@p0`, `@p1` and so on, row by row. */
export function insertStatement(table: Table, names: readonly string[], rowCount: number): string {
  const rows = Array.from({ length: rowCount }, (_, row) =>
    names.map((_, index) => `@p${row * names.length + index}`).join(","),
  );
  return `INSERT INTO ${pathOf(table)} (${names.map(quoted).join(", ")}) VALUES (${rows.join("),(")})`;
}

/** For set-up code: creates the schema, the table and its indexes, unless they exist. */
export function creationStatement(table: Table, options: ColumnOptions = {}): string {
  const path = pathOf(table);
  const key = primaryKeyOf(table, options);
  const parts = table.columns.map((column) => definitionOf(column, column === key));
  if (key !== undefined) {
    const kind = key.options.nonClusteredIndex ? "NONCLUSTERED" : "CLUSTERED";
    parts.push(`CONSTRAINT ${quoted(`PK_${table.name}`)} PRIMARY KEY ${kind} (${quoted(key.name)})`);
  }
  const indexes = table.columns
    .filter((column) => column.options.nonClusteredIndex && column !== key)
    .map(({ name, options: { nonClusteredIndexDirection: direction = "Asc" } }, index) => {
      const order = oneOf("nonClusteredIndexDirection", direction, ["Asc", "Desc"]).toUpperCase();
      return `CREATE NONCLUSTERED INDEX ${quoted(`IX${index + 1}_${table.name}`)} ON ${path} (${quoted(name)} ${order});`;
    });
  if (options.clusteredColumnstoreIndex)
    indexes.unshift(`CREATE CLUSTERED COLUMNSTORE INDEX ${quoted(`CCI_${table.name}`)} ON ${path};`);
  return [
    `IF SCHEMA_ID(${literal(table.schema)}) IS NULL EXEC(${literal(`CREATE SCHEMA ${quoted(table.schema)}`)});`,
    `IF OBJECT_ID(${literal(path)}) IS NULL BEGIN`,
    `CREATE TABLE ${path} (${parts.join(", ")});`,
    ...indexes,
    "END",
  ].join("\n");
}

function primaryKeyOf({ columns }: Table, options: ColumnOptions): SqlServerColumn | undefined {
  const { primaryKeyColumnName: wanted, clusteredColumnstoreIndex } = options;
  if (!wanted) return clusteredColumnstoreIndex ? undefined : columns.find(({ cell }) => cell === undefined);
  if (clusteredColumnstoreIndex)
    throw new RangeError("Give either primaryKeyColumnName or clusteredColumnstoreIndex, not both.");
  const key = columns.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (key === undefined) throw new RangeError("primaryKeyColumnName is not the name of a column.");
  return key;
}

function definitionOf({ name, type, options, cell }: SqlServerColumn, isKey: boolean): string {
  const { dataLength = -1, allowNull = true } = options;
  const length = type.isText ? `(${dataLength === -1 ? "MAX" : dataLength})` : "";
  const identity = cell === undefined ? " IDENTITY(1,1)" : "";
  return `${quoted(name)} ${type.name.toUpperCase()}${length}${identity} ${allowNull && !isKey ? "NULL" : "NOT NULL"}`;
}
