import type { EventRecord } from "@hushlog/logger/internal/events";
import {
  errorText,
  localOffsetMinutes,
  renderMessage,
  roundTripText,
  scalarFormatter,
} from "@hushlog/logger/internal/rendering";
import { oneOf } from "@hushlog/logger/internal/runtime";
import { cutText, isScalar, isSequence, Structure, type Value } from "@hushlog/logger/internal/values";
import { type Column, requiredText } from "../sql-sink.js";
import type {
  AdditionalColumn,
  ColumnOptions,
  MsSqlServerSinkArgs,
  SqlColumn,
  StandardColumn,
} from "./args.js";
import { type DataType, dataTypeOf } from "./data-types.js";
import { logEventJson } from "./log-event-json.js";
import { propertiesXml } from "./properties-xml.js";

/** Without `cell`, it is the identity, which the database fills. */
export interface SqlServerColumn extends Partial<Column> {
  readonly name: string;
  readonly type: DataType;
  readonly options: SqlColumn;
}

type Cell = Column["cell"];

const DEFAULT_COLUMNS: readonly StandardColumn[] = [
  "Id",
  "Message",
  "MessageTemplate",
  "Level",
  "TimeStamp",
  "Exception",
  "Properties",
];
const TEXT = ["nvarchar", "varchar"];

/** For set-up code: the table's columns, in Serilog's order. */
export function columnsOf(args: MsSqlServerSinkArgs): SqlServerColumn[] {
  const options = args.columnOptions ?? {};
  const standard = standardColumns(args, options);
  const named = (names: readonly StandardColumn[] = []): StandardColumn[] =>
    names.map((name) => oneOf("standard column", name, Object.keys(standard) as StandardColumn[]));
  const removed = named(options.removeStandardColumns);
  const stored = new Set([...DEFAULT_COLUMNS, ...named(options.addStandardColumns)]);
  for (const name of removed) stored.delete(name);
  return [
    ...[...stored].map((name) => standard[name](stored)),
    ...(options.additionalColumns ?? []).map(additionalColumn),
  ];
}

type Maker = (stored: ReadonlySet<StandardColumn>) => SqlServerColumn;

function standardColumns(args: MsSqlServerSinkArgs, options: ColumnOptions): Record<StandardColumn, Maker> {
  const scalars = scalarFormatter(args.formatProvider);
  const { id, level, timeStamp, properties, logEvent } = options;
  const additional = new Set(
    options.additionalColumns?.map((each) => String(each.propertyName ?? each.columnName).toLowerCase()),
  );
  const propertiesOf = (event: EventRecord, skipsAdditional: boolean | undefined): [string, Value][] =>
    new Structure(event.shape, event.values)
      .entries()
      .filter(([name]) => !skipsAdditional || !additional.has(name.toLowerCase()));

  const timeType = dataTypeOf(timeStamp?.dataType ?? "datetime").name;
  const timeText = ({ time }: EventRecord): string => {
    const text = roundTripText(time, timeStamp?.convertToUtc ? 0 : localOffsetMinutes(time));
    return timeType === "datetimeoffset" ? text : text.slice(0, -"+00:00".length);
  };
  const isLevelNumber = level?.storeAsEnum ?? dataTypeOf(level?.dataType ?? "nvarchar").name === "tinyint";

  const makers: Record<StandardColumn, Maker> = {
    Id: () => column("Id", { ...id, allowNull: false }, id?.bigInt ? ["bigint"] : ["int", "bigint"]),
    Message: () => column("Message", options.message, TEXT, (event) => renderMessage(event, scalars)),
    MessageTemplate: () =>
      column("MessageTemplate", options.messageTemplate, TEXT, (event) => event.template.text),
    Level: () =>
      isLevelNumber
        ? column("Level", { ...level, dataType: "tinyint" }, ["tinyint"], (event) => String(event.rank))
        : column("Level", level, TEXT, (event) => event.level),
    // `datetime` refuses more than three decimals.
    TimeStamp: () =>
      column("TimeStamp", timeStamp, ["datetime", "datetime2", "datetimeoffset"], (event) =>
        timeText(event).replace(/(\.\d{3})\d+/, "$1"),
      ),
    Exception: () =>
      column("Exception", options.exception, TEXT, ({ capturedError: error }) =>
        error ? errorText(error) : null,
      ),
    Properties: () =>
      column("Properties", properties, ["nvarchar", "xml"], (event) =>
        propertiesXml(propertiesOf(event, properties?.excludeAdditionalProperties), properties ?? {}),
      ),
    LogEvent(stored) {
      const inJson = (["TimeStamp", "Level", "Message", "MessageTemplate", "Exception"] as const)
        .filter((name) => stored.has(name) && !logEvent?.excludeStandardColumns)
        .map((name) => ({ ...makers[name](stored), ...(name === "TimeStamp" && { cell: timeText }) }))
        .map((each) =>
          each.type.name === "tinyint" ? { ...each, cell: (event: EventRecord) => event.level } : each,
        );
      return column("LogEvent", logEvent, TEXT, (event) => {
        if (args.logEventFormatter) return args.logEventFormatter.format(event);
        const members = inJson.map(({ name, cell }): [string, Value] => [name, cell?.(event) ?? null]);
        const present = members.filter(([, value]) => value !== null);
        return logEventJson(event, present, propertiesOf(event, logEvent?.excludeAdditionalProperties));
      });
    },
    TraceId: () => column("TraceId", options.traceId, TEXT, (event) => event.traceId ?? null),
    SpanId: () => column("SpanId", options.spanId, TEXT, (event) => event.spanId ?? null),
  };
  return makers;
}

function additionalColumn(options: AdditionalColumn): SqlServerColumn {
  const name = requiredText(options?.columnName, "columnName");
  const type = dataTypeOf(options.dataType ?? "varchar");
  const { propertyName = name, resolveHierarchicalPropertyName = true } = options;
  const [first, ...path] = resolveHierarchicalPropertyName ? propertyName.split(".") : [propertyName];
  const memberOf = (value: Value | undefined, key: string): Value | undefined =>
    value === undefined || isScalar(value) || isSequence(value) || value.kind !== "structure"
      ? undefined
      : value.get(key);
  return column(name, options, [type.name], (event) =>
    type.fit(path.reduce(memberOf, event.get(first)) ?? event.get(propertyName) ?? null),
  );
}

/** The first of `types` is the usual one. */
function column(
  usualName: string,
  given: SqlColumn | undefined,
  types: string[],
  cell?: Cell,
): SqlServerColumn {
  const options = given ?? {};
  const name = requiredText(options.columnName || usualName, "columnName");
  const type = dataTypeOf(options.dataType ?? types[0]);
  if (!types.includes(type.name)) throw new RangeError(`The column ${name} must be ${types.join(" or ")}.`);
  const { dataLength: length = -1, allowNull = true } = options;
  if (type.isText && length !== -1 && !(Number.isInteger(length) && length > 0))
    throw new RangeError(`The dataLength of the column ${name} must be at least 1, or -1 for MAX.`);
  if (cell === undefined || !type.isText) return { name, type, options, ...(cell && { cell }) };
  return { name, type, options, cell: (event) => shortened(cell(event) ?? (allowNull ? null : ""), length) };
}

/** Serilog's three dots, which unlike `…` fit any code page. */
function shortened(text: string | null, length: number): string | null {
  if (text === null || length < 0 || text.length <= length) return text;
  return length <= 3 ? "" : `${cutText(text, length - 2).slice(0, -1)}...`;
}
