// The `Columns` section of Serilog.Sinks.PostgreSQL.Configuration, which lies outside the sink's `Args`.
import type { EventColumn, EventPart, PostgreSqlSinkArgs, PropertyColumn } from "./args.js";

const PARTS: Readonly<Record<string, EventPart>> = {
  RenderedMessageColumnWriter: "RenderedMessage",
  MessageTemplateColumnWriter: "Message",
  LevelColumnWriter: "Level",
  TimestampColumnWriter: "Timestamp",
  ExceptionColumnWriter: "Exception",
  LogEventSerializedColumnWriter: "LogEvent",
  PropertiesColumnWriter: "Properties",
};

/** As everywhere in configuration, a key matches in any letter case. */
const memberOf = (section: unknown, name: string): string | undefined =>
  Object.entries<string>(Object(section)).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];

/** The arguments that say the same as the section. */
export function argumentsOfColumnsSection(section: object): Partial<PostgreSqlSinkArgs> {
  const ofEvent: [string, EventColumn][] = [];
  const ofProperty: [string, PropertyColumn][] = [];
  for (const [order, [column, written]] of Object.entries(section).entries()) {
    const writer = String(typeof written === "string" ? written : memberOf(written, "Name"));
    const argument = (name: string): string | undefined => memberOf(memberOf(written, "Args"), name);
    const common = { order, dbType: argument("dbType") };
    if (writer === "SinglePropertyColumnWriter") {
      const writeMethod = (argument("writeMethod") ?? "ToString") as PropertyColumn["writeMethod"];
      ofProperty.push([
        column,
        { ...common, name: argument("propertyName"), writeMethod, format: argument("format") },
      ]);
    } else if (Object.hasOwn(PARTS, writer)) {
      const isText = PARTS[writer] === "Level" && /^true$/i.test(String(argument("renderAsText")));
      ofEvent.push([column, { ...common, name: isText ? "LevelAsText" : PARTS[writer] }]);
    } else {
      throw new RangeError(`The writer of the column "${column}" in Columns is one that only .NET has.`);
    }
  }
  return {
    loggerColumnOptions: Object.fromEntries(ofEvent),
    loggerPropertyColumnOptions: Object.fromEntries(ofProperty),
    respectCase: false,
  };
}
