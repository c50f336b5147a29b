import { JsonFormatter } from "@hushlog/logger";
import type { EventRecord } from "@hushlog/logger/internal/events";
import {
  displayText,
  errorText,
  JsonValueEncoder,
  jsonText,
  renderMessage,
  scalarFormatter,
} from "@hushlog/logger/internal/rendering";
import { oneOf } from "@hushlog/logger/internal/runtime";
import { Structure, type Value } from "@hushlog/logger/internal/values";
import { asBoolean, asDecimal, asFloat, asInteger, asText, asTime, asUuid, type Fit } from "../rows/cells.js";
import { type Column, requiredText } from "../sql-sink.js";
import type { EventColumn, EventPart, PostgreSqlSinkArgs, PropertyColumn } from "./args.js";

/** Without `cell`, the database fills it. */
export interface PostgresColumn extends Partial<Column> {
  readonly name: string;
  readonly type: string;
  readonly order: number | undefined;
}

/** By Npgsql's name: the type in SQL, and what fits it. JSON takes any value. */
const dbTypes = (): Record<string, [type: string, fit?: Fit]> => ({
  Text: ["text", asText],
  Varchar: ["character varying", asText],
  Smallint: ["smallint", asInteger(16)],
  Integer: ["integer", asInteger(32)],
  Bigint: ["bigint", asInteger(64)],
  Real: ["real", asFloat(3.4e38, 1.2e-38)],
  Double: ["double precision", asFloat(Number.MAX_VALUE, Number.MIN_VALUE)],
  Numeric: ["numeric", asFloat(Number.MAX_VALUE, 0)],
  Money: ["money", asDecimal(9e16)],
  Boolean: ["boolean", asBoolean],
  Uuid: ["uuid", asUuid],
  Date: ["date", asTime],
  Timestamp: ["timestamp", asTime],
  TimestampTz: ["timestamp with time zone", asTime],
  Inet: [
    "inet",
    (value) => (process.getBuiltinModule("node:net").isIP(asText(value) ?? "") ? asText(value) : null),
  ],
  Json: ["json"],
  Jsonb: ["jsonb"],
});

const DEFAULT_COLUMNS: Readonly<Record<string, EventPart>> = {
  message: "RenderedMessage",
  message_template: "Message",
  level: "Level",
  timestamp: "Timestamp",
  exception: "Exception",
  log_event: "LogEvent",
};

type Cell = Column["cell"];

/** For set-up code: the columns that the arguments ask for, in the order of a new table. */
export function columnsOf(args: PostgreSqlSinkArgs): PostgresColumn[] {
  const { formatProvider } = args;
  const scalars = scalarFormatter(formatProvider);
  const events = new JsonFormatter({ formatProvider, closingDelimiter: "" });
  const values = new JsonValueEncoder("_typeTag");
  const json = (value: Value): string => jsonText(value, values);
  const types = dbTypes();
  const typeNamed = (name: string) => types[oneOf("dbType", name, Object.keys(types))];
  const parts: Record<EventPart, [dbType: string, cell?: Cell]> = {
    IdAutoIncrement: ["Bigint"],
    RenderedMessage: ["Text", (event) => renderMessage(event, scalars)],
    Message: ["Text", (event) => event.template.text],
    Level: ["Integer", (event) => String(event.rank)],
    LevelAsText: ["Text", (event) => event.level],
    Timestamp: ["TimestampTz", (event) => event.timestamp.toISOString()],
    Exception: ["Text", ({ capturedError: error }) => (error ? errorText(error) : null)],
    LogEvent: ["Jsonb", (event) => events.format(event)],
    Properties: ["Jsonb", (event) => json(new Structure(event.shape, event.values))],
  };

  const ofEvent = ([name, given]: [string, EventPart | EventColumn]): PostgresColumn => {
    const column: EventColumn = typeof given === "object" ? given : { name: given };
    const [usualType, cell] = parts[oneOf("kind of column", column?.name, Object.keys(parts) as EventPart[])];
    if (cell === undefined) return { name, type: "bigserial primary key", order: column.order };
    const [type, fit] = typeNamed(column.dbType ?? usualType);
    return { name, type, order: column.order, cell: storable(cell, fit === undefined) };
  };
  const ofProperty = ([name, column]: [string, PropertyColumn]): PostgresColumn => {
    const [type, fit] = typeNamed(column?.dbType ?? "Text");
    const method = oneOf("writeMethod", column?.writeMethod ?? "Raw", ["Raw", "ToString", "Json"]);
    const cell = (event: EventRecord): string | null => {
      const value = event.get(column?.name ?? name);
      if (value === undefined) return null;
      if (fit === undefined) return json(value);
      if (method === "Raw") return fit(value);
      return fit(method === "Json" ? json(value) : displayText(value, column.format, scalars));
    };
    return { name, type, order: column?.order, cell: storable(cell, fit === undefined) };
  };
  const columns = [
    ...Object.entries(args.loggerColumnOptions ?? DEFAULT_COLUMNS).map(ofEvent),
    ...Object.entries(args.loggerPropertyColumnOptions ?? {}).map(ofProperty),
  ];
  for (const { name } of columns) requiredText(name, "A column's name");
  return columns.sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

/** PostgreSQL stores neither U+0000 nor half a surrogate pair, and jsonb refuses their escapes too. */
function storable(cell: Cell, isJson: boolean): Cell {
  return (event) => {
    const text = cell(event)?.replace(/[\0\p{Surrogate}]/gu, "\ufffd") ?? null;
    if (!isJson || !text?.includes("\\u")) return text;
    return text.replace(/\\(?:ud[89ab]..\\ud[c-f]..|(u0000|ud[89a-f]..)|.)/gi, (sequence, unstorable) =>
      unstorable ? "\ufffd" : sequence,
    );
  };
}
