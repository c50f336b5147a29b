import type { Plugin } from "@hushlog/logger";
import { postgreSqlEntry } from "./postgresql/entry.js";
import { sqlServerEntry } from "./sql-server/entry.js";

/** The names that this package adds to configuration. */
export const plugin: Plugin = { sinks: { MSSqlServer: sqlServerEntry, PostgreSQL: postgreSqlEntry } };
