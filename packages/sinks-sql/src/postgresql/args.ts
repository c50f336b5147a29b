import type { SqlSinkArgs } from "../sql-sink.js";

/** The arguments of `postgreSqlSink`. `connectionString` may also be a `postgres://` URL. */
export interface PostgreSqlSinkArgs extends SqlSinkArgs {
  /** The table that gets the events. */
  readonly tableName: string;
  /** Without it, the connection's search path decides. */
  readonly schemaName?: string | null | undefined;
  /** Creates the table if it is missing. */
  readonly needAutoCreateTable?: boolean | undefined;
  /** Creates the schema if it is missing. */
  readonly needAutoCreateSchema?: boolean | undefined;
  /** Keeps the capitals in the names that it creates. It is on if either kind of column options is given. */
  readonly respectCase?: boolean | undefined;
  /** The columns by name, each with the part of the event that it holds. They replace the default ones. */
  readonly loggerColumnOptions?: Readonly<Record<string, EventPart | EventColumn>> | undefined;
  /** Columns by name that each hold one property. */
  readonly loggerPropertyColumnOptions?: Readonly<Record<string, PropertyColumn>> | undefined;
  /** The most events in one batch. @default 1000 */
  readonly batchSizeLimit?: number | undefined;
  /**
   * The most events that may wait in memory; new ones are then dropped and counted. null lifts the limit.
   * @default 100000
   */
  readonly queueLimit?: number | null | undefined;
}

/** As in Serilog, `Message` is the template, and `Level` a number. */
export type EventPart =
  | "IdAutoIncrement"
  | "RenderedMessage"
  | "Message"
  | "Level"
  | "LevelAsText"
  | "Timestamp"
  | "Exception"
  | "LogEvent"
  | "Properties";

export interface EventColumn {
  readonly name: EventPart;
  /** Its place in a table that is created. */
  readonly order?: number | undefined;
  /** Such as `Json`, in place of the part's usual type. */
  readonly dbType?: string | undefined;
}

export interface PropertyColumn {
  /** The property's name; without it, the column's. */
  readonly name?: string | undefined;
  /** `Raw`, the default, is the bare value. `ToString` is as in a message, with quotes around a string. */
  readonly writeMethod?: "Raw" | "ToString" | "Json" | undefined;
  /** Such as `Integer`, `Uuid` or `Jsonb`; `Text` without it. */
  readonly dbType?: string | undefined;
  /** For `ToString`. */
  readonly format?: string | undefined;
  readonly order?: number | undefined;
}
