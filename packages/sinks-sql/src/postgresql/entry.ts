import type { PluginEntry, Sink } from "@hushlog/logger";
import { argsOf, argsSchema } from "@hushlog/logger/internal/plugins";
import { IGNORED, sqlEntry, TEXT, WHOLE } from "../sql-entry.js";
import type { PostgreSqlSinkArgs } from "./args.js";
import { POSTGRE_SQL_SINK_ARGS } from "./args.schema.js";
import { argumentsOfColumnsSection } from "./columns-section.js";
import { planPostgreSqlSink } from "./postgresql-sink.js";

type ConfiguredArgs = PostgreSqlSinkArgs & { configurationPath?: string; retentionTime?: unknown };

const COLUMN = { name: TEXT, dbType: TEXT, order: WHOLE };

export function postgreSqlEntry(): PluginEntry<Sink> {
  return sqlEntry({
    description: "Writes events to a PostgreSQL table, through the app's own `pg`.",
    args: argsOf(POSTGRE_SQL_SINK_ARGS, {
      loggerColumnOptions: {
        type: "object",
        additionalProperties: { anyOf: [TEXT, argsSchema(COLUMN, "name")] },
      },
      loggerPropertyColumnOptions: {
        type: "object",
        additionalProperties: argsSchema({ ...COLUMN, writeMethod: TEXT, format: TEXT }),
      },
      batchSizeLimit: { aliases: ["batchPostingLimit"] },
      queueLimit: { aliases: ["queueSizeLimit"] },
      configurationPath: {
        ...TEXT,
        description: "The section that holds `Columns`, if that is not the root.",
      },
      retentionTime: { raw: true, description: "Not supported: gives a warning. No row is deleted." },
      useCopy: IGNORED,
    }),
    plan({ configurationPath, retentionTime, ...args }: ConfiguredArgs, context) {
      if (retentionTime) context.warn("retentionTime is not supported: no row is deleted.", "retentionTime");
      const section = context.configuration(configurationPath ? `${configurationPath}:Columns` : "Columns");
      if (configurationPath && !section) throw new RangeError("configurationPath has no Columns section.");
      const isOurs =
        !args.loggerColumnOptions && (configurationPath || /ColumnWriter"/.test(JSON.stringify(section)));
      return planPostgreSqlSink({ ...(isOurs && argumentsOfColumnsSection(Object(section))), ...args });
    },
  });
}
