export { plugin } from "./plugin.js";
export type { PostgreSqlSinkArgs } from "./postgresql/args.js";
export { postgreSqlSink } from "./postgresql/postgresql-sink.js";
export type { MsSqlServerSinkArgs } from "./sql-server/args.js";
export { msSqlServerSink } from "./sql-server/sql-server-sink.js";
