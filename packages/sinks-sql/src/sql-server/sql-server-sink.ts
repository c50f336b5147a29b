import type { Sink } from "@hushlog/logger";
import { warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { argumentReader, LONGEST_TIMER_MS } from "@hushlog/logger/internal/runtime";
import { driverOf } from "../connecting/driver.js";
import { planSqlSink, requiredText } from "../sql-sink.js";
import type { MsSqlServerSinkArgs } from "./args.js";
import { MS_SQL_SERVER_SINK_ARGS } from "./args.schema.js";
import { columnsOf } from "./columns.js";
import { connectionSettingsOf } from "./connection-settings.js";
import { SqlServerSession, type Tedious } from "./session.js";
import { creationStatement, mostRows } from "./statements.js";

/** Writes events to a SQL Server table, through the app's own `tedious`. */
export function msSqlServerSink(args: MsSqlServerSinkArgs): Sink {
  warnOfUnknownArguments("msSqlServerSink", args, MS_SQL_SERVER_SINK_ARGS);
  return planMsSqlServerSink(args)();
}

export function planMsSqlServerSink(args: MsSqlServerSinkArgs): () => Sink {
  const given = argumentReader(MS_SQL_SERVER_SINK_ARGS, args);
  const settings = connectionSettingsOf(requiredText(args?.connectionString, "connectionString"));
  const table = {
    schema: requiredText(args.schemaName || "dbo", "schemaName"),
    name: requiredText(args.tableName, "tableName"),
    columns: columnsOf(args),
  };
  if (args.logEventFormatter && typeof args.logEventFormatter.format !== "function")
    throw new TypeError("logEventFormatter must be an object with a format method.");
  const creation = given("autoCreateSqlTable") ? creationStatement(table, args.columnOptions) : undefined;
  const tedious = driverOf<Tedious>(args.driver, "tedious", "Connection");
  // The sink has time limits and retries of its own.
  const options = {
    ...settings.options,
    connectTimeout: Math.min(given("requestTimeout"), LONGEST_TIMER_MS),
    requestTimeout: 0,
    maxRetriesOnTransientErrors: 0,
  };
  const columns = table.columns.flatMap(({ name, cell }) => (cell ? { name, cell } : []));
  const database = {
    name: "MSSqlServer",
    address: `${[settings.server, options.port].filter(Boolean).join(",")} ${table.name}`,
    extension: "mssql",
    columns,
    eagerlyEmitFirstEvent: given("eagerlyEmitFirstEvent"),
    connect: () => new SqlServerSession(tedious, { ...settings, options }, table, creation),
  };
  return planSqlSink(database, args, (argument) =>
    argument === "batchPostingLimit" ? Math.min(given(argument), mostRows(columns.length)) : given(argument),
  );
}
