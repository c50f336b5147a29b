// Written by `npm run reports` from the interface in args.ts. Change that instead.
import { SQL_SINK_ARGS } from "../sql-sink.schema.js";

export const POSTGRE_SQL_SINK_ARGS = {
  ...SQL_SINK_ARGS,
  tableName: {"type":"string","description":"The table that gets the events.","isRequired":true},
  schemaName: {"type":["string","null"],"description":"Without it, the connection's search path decides."},
  needAutoCreateTable: {"type":"boolean","default":false,"description":"Creates the table if it is missing."},
  needAutoCreateSchema: {"type":"boolean","default":false,"description":"Creates the schema if it is missing."},
  respectCase: {"type":"boolean","default":false,"description":"Keeps the capitals in the names that it creates. It is on if either kind of column options is given."},
  loggerColumnOptions: {"description":"The columns by name, each with the part of the event that it holds. They replace the default ones."},
  loggerPropertyColumnOptions: {"description":"Columns by name that each hold one property."},
  batchSizeLimit: {"type":"integer","minimum":1,"description":"The most events in one batch.","default":1000},
  queueLimit: {"type":["integer","null"],"minimum":1,"description":"The most events that may wait in memory; new ones are then dropped and counted. null lifts the limit.","default":100000},
} as const;
