// Written by `npm run reports` from the interface in args.ts. Change that instead.
import { SQL_SINK_ARGS } from "../sql-sink.schema.js";

export const MS_SQL_SERVER_SINK_ARGS = {
  ...SQL_SINK_ARGS,
  tableName: {"type":"string","description":"The table that gets the events.","isRequired":true},
  schemaName: {"type":["string","null"],"description":"The table's schema.","default":"dbo"},
  autoCreateSqlTable: {"type":"boolean","default":false,"description":"Creates the schema and the table if they are missing."},
  columnOptions: {"description":"Which columns the table has, and their names and types."},
  logEventFormatter: {"resolve":"formatter","description":"Writes the `LogEvent` column, and no other."},
  batchPostingLimit: {"type":"integer","minimum":1,"description":"The most events in one batch. It is lowered to what fits one statement.","default":50},
  queueSizeLimit: {"type":["integer","null"],"minimum":1,"description":"The most events that may wait in memory; new ones are then dropped and counted. null lifts the limit.","default":100000},
  eagerlyEmitFirstEvent: {"type":"boolean","default":true,"description":"Sends the first event without waiting, which shows at once that the sink works."},
} as const;
