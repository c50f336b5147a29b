import type { ArgumentSchema, PluginEntry, Sink, TimeSpan } from "@hushlog/logger";
import { argsOf, argsSchema, timeSpanSchema } from "@hushlog/logger/internal/plugins";
import { FLAG, IGNORED, sqlEntry, TEXT, WHOLE } from "../sql-entry.js";
import type { ColumnOptions, MsSqlServerSinkArgs } from "./args.js";
import { MS_SQL_SERVER_SINK_ARGS } from "./args.schema.js";
import { planMsSqlServerSink } from "./sql-server-sink.js";

interface ConfiguredArgs extends MsSqlServerSinkArgs {
  readonly sinkOptionsSection?: Partial<MsSqlServerSinkArgs> & {
    batchPeriod?: TimeSpan;
    autoCreateSqlDatabase?: boolean;
  };
  readonly columnOptions?: ColumnOptions & { disableTriggers?: boolean };
}

const NAMES: ArgumentSchema = { type: "array", items: TEXT };

const column = (more?: Record<string, ArgumentSchema>): ArgumentSchema =>
  argsSchema({
    columnName: TEXT,
    dataType: TEXT,
    dataLength: WHOLE,
    allowNull: FLAG,
    nonClusteredIndex: FLAG,
    nonClusteredIndexDirection: { ...TEXT, enum: ["Asc", "Desc"] },
    ...more,
  });

const PLAIN_COLUMN = column();

const COLUMN_OPTIONS = argsSchema({
  addStandardColumns: NAMES,
  removeStandardColumns: NAMES,
  additionalColumns: {
    type: "array",
    aliases: ["customColumns"],
    items: column({ propertyName: TEXT, resolveHierarchicalPropertyName: FLAG }),
  },
  primaryKeyColumnName: TEXT,
  clusteredColumnstoreIndex: FLAG,
  disableTriggers: FLAG,
  id: column({ bigInt: FLAG }),
  message: PLAIN_COLUMN,
  messageTemplate: PLAIN_COLUMN,
  level: column({ storeAsEnum: FLAG }),
  timeStamp: column({ convertToUtc: FLAG }),
  exception: PLAIN_COLUMN,
  properties: column({
    excludeAdditionalProperties: FLAG,
    rootElementName: TEXT,
    propertyElementName: TEXT,
    structureElementName: TEXT,
    sequenceElementName: TEXT,
    dictionaryElementName: TEXT,
    itemElementName: TEXT,
    omitStructureContainerElement: FLAG,
    omitSequenceContainerElement: FLAG,
    omitDictionaryContainerElement: FLAG,
    omitElementIfEmpty: FLAG,
    usePropertyKeyAsElementName: FLAG,
  }),
  logEvent: column({ excludeAdditionalProperties: FLAG, excludeStandardColumns: FLAG }),
  traceId: PLAIN_COLUMN,
  spanId: PLAIN_COLUMN,
});

const SINK_OPTIONS = argsSchema({
  tableName: TEXT,
  schemaName: TEXT,
  autoCreateSqlTable: FLAG,
  autoCreateSqlDatabase: FLAG,
  batchPostingLimit: WHOLE,
  batchPeriod: timeSpanSchema("How long a batch that is not full waits for more."),
  eagerlyEmitFirstEvent: FLAG,
  useSqlBulkCopy: IGNORED,
  enlistInTransaction: IGNORED,
});

export function sqlServerEntry(): PluginEntry<Sink> {
  return sqlEntry({
    description: "Writes events to a SQL Server table, through the app's own `tedious`.",
    args: {
      ...argsOf(MS_SQL_SERVER_SINK_ARGS, {
        columnOptions: { ...COLUMN_OPTIONS, aliases: ["columnOptionsSection"] },
        sinkOptionsSection: {
          ...SINK_OPTIONS,
          aliases: ["sinkOptions"],
          description: "Holds the table's and the batches' arguments, and wins over those beside it.",
        },
      }),
      // `tableName` may be in the section.
      required: ["connectionString"],
    },
    plan({ sinkOptionsSection, ...args }: ConfiguredArgs, context) {
      const {
        batchPeriod: period = args.period,
        autoCreateSqlDatabase,
        ...options
      } = sinkOptionsSection ?? {};
      if (autoCreateSqlDatabase)
        context.warn(
          "autoCreateSqlDatabase is not supported: the database must exist.",
          "sinkOptionsSection",
        );
      if (args.columnOptions?.disableTriggers)
        context.warn("disableTriggers is not supported: the table's triggers fire.", "columnOptions");
      return planMsSqlServerSink({ ...args, ...options, period });
    },
  });
}
