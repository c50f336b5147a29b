import type { Formatter } from "@hushlog/logger";
import type { SqlSinkArgs } from "../sql-sink.js";

/** The arguments of `msSqlServerSink`. */
export interface MsSqlServerSinkArgs extends SqlSinkArgs {
  /** The table that gets the events. */
  readonly tableName: string;
  /** The table's schema. @default dbo */
  readonly schemaName?: string | null | undefined;
  /** Creates the schema and the table if they are missing. */
  readonly autoCreateSqlTable?: boolean | undefined;
  /** Which columns the table has, and their names and types. */
  readonly columnOptions?: ColumnOptions | undefined;
  /** Writes the `LogEvent` column, and no other. */
  readonly logEventFormatter?: Formatter | undefined;
  /** The most events in one batch. It is lowered to what fits one statement. @default 50 */
  readonly batchPostingLimit?: number | undefined;
  /**
   * The most events that may wait in memory; new ones are then dropped and counted. null lifts the limit.
   * @default 100000
   */
  readonly queueSizeLimit?: number | null | undefined;
  /** Sends the first event without waiting, which shows at once that the sink works. @default true */
  readonly eagerlyEmitFirstEvent?: boolean | undefined;
}

export type StandardColumn =
  | "Id"
  | "Message"
  | "MessageTemplate"
  | "Level"
  | "TimeStamp"
  | "Exception"
  | "Properties"
  | "LogEvent"
  | "TraceId"
  | "SpanId";

/** Serilog's `columnOptionsSection`. */
export interface ColumnOptions {
  /** `LogEvent`, `TraceId` and `SpanId` are absent without it. */
  readonly addStandardColumns?: readonly StandardColumn[];
  readonly removeStandardColumns?: readonly StandardColumn[];
  /** Each holds one property. */
  readonly additionalColumns?: readonly AdditionalColumn[];
  readonly primaryKeyColumnName?: string;
  readonly clusteredColumnstoreIndex?: boolean;
  readonly id?: SqlColumn & { readonly bigInt?: boolean };
  readonly message?: SqlColumn;
  readonly messageTemplate?: SqlColumn;
  readonly level?: SqlColumn & { readonly storeAsEnum?: boolean };
  readonly timeStamp?: SqlColumn & { readonly convertToUtc?: boolean };
  readonly exception?: SqlColumn;
  readonly properties?: SqlColumn & XmlOptions & { readonly excludeAdditionalProperties?: boolean };
  readonly logEvent?: SqlColumn & {
    readonly excludeAdditionalProperties?: boolean;
    readonly excludeStandardColumns?: boolean;
  };
  readonly traceId?: SqlColumn;
  readonly spanId?: SqlColumn;
}

export interface SqlColumn {
  readonly columnName?: string;
  /** Such as `nvarchar` or `int`. */
  readonly dataType?: string;
  /** Longer text is cut. -1 is `MAX`. */
  readonly dataLength?: number;
  readonly allowNull?: boolean;
  readonly nonClusteredIndex?: boolean;
  readonly nonClusteredIndexDirection?: "Asc" | "Desc";
}

export interface AdditionalColumn extends SqlColumn {
  readonly columnName: string;
  /** Without it, the column's name. `Order.Id` is a member of a property. */
  readonly propertyName?: string;
  /** False takes a dot for part of the name. */
  readonly resolveHierarchicalPropertyName?: boolean;
}

/** The shape of the XML in the `Properties` column. */
export interface XmlOptions {
  readonly rootElementName?: string;
  readonly propertyElementName?: string;
  readonly structureElementName?: string;
  readonly sequenceElementName?: string;
  readonly dictionaryElementName?: string;
  readonly itemElementName?: string;
  readonly omitStructureContainerElement?: boolean;
  readonly omitSequenceContainerElement?: boolean;
  readonly omitDictionaryContainerElement?: boolean;
  readonly omitElementIfEmpty?: boolean;
  readonly usePropertyKeyAsElementName?: boolean;
}
