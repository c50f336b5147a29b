import type { Sink } from "@hushlog/logger";
import { warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { argumentReader } from "@hushlog/logger/internal/runtime";
import { driverOf } from "../connecting/driver.js";
import { planSqlSink, requiredText } from "../sql-sink.js";
import type { PostgreSqlSinkArgs } from "./args.js";
import { POSTGRE_SQL_SINK_ARGS } from "./args.schema.js";
import { clientSettingsOf } from "./client-settings.js";
import { columnsOf } from "./columns.js";
import { type Pg, PostgresSession } from "./session.js";

/** Writes events to a PostgreSQL table, through the app's own `pg`. */
export function postgreSqlSink(args: PostgreSqlSinkArgs): Sink {
  warnOfUnknownArguments("postgreSqlSink", args, POSTGRE_SQL_SINK_ARGS);
  return planPostgreSqlSink(args)();
}

export function planPostgreSqlSink(args: PostgreSqlSinkArgs): () => Sink {
  const given = argumentReader(POSTGRE_SQL_SINK_ARGS, args);
  const settings = clientSettingsOf(requiredText(args?.connectionString, "connectionString"));
  const tableName = requiredText(args.tableName, "tableName");
  // Serilog puts the name into its SQL as it is, so people write `logs.events` and `"Logs"`.
  const [, ownSchema, name = tableName] = (!args.schemaName && /^([^.]+)\.([^.]+)$/.exec(tableName)) || [];
  const unquoted = (text: string): string => text.replace(/^"(.+)"$/, "$1");
  const schema = args.schemaName || ownSchema;
  const hasOwnColumns = Boolean(args.loggerColumnOptions ?? args.loggerPropertyColumnOptions);
  const table = {
    name: unquoted(name),
    schema: schema && unquoted(requiredText(schema, "schemaName")),
    columns: columnsOf(args),
    createsTable: given("needAutoCreateTable"),
    createsSchema: given("needAutoCreateSchema"),
    respectsCase: args.respectCase ?? (hasOwnColumns || unquoted(name) !== name),
  };
  const pg = driverOf<Pg>(args.driver, "pg", "Client");
  const database = {
    name: "PostgreSQL",
    address: `${settings.address} ${tableName}`.trim(),
    extension: "postgresql",
    columns: table.columns.flatMap(({ name, cell }) => (cell ? { name, cell } : [])),
    connect: () => new PostgresSession(pg, settings, table),
  };
  return planSqlSink(database, args, (argument) => {
    if (argument === "batchPostingLimit") return given("batchSizeLimit");
    return given(argument === "queueSizeLimit" ? "queueLimit" : argument);
  });
}
