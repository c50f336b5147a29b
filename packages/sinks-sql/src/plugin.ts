import type { Plugin } from "@hushlog/logger";
import { lazyEntry } from "@hushlog/logger/internal/plugins";
import { postgreSqlEntry } from "./postgresql/entry.js";
import { sqlServerEntry } from "./sql-server/entry.js";

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  sinks: { MSSqlServer: lazyEntry(sqlServerEntry), PostgreSQL: lazyEntry(postgreSqlEntry) },
};
