import type { Formatter, PluginEntry } from "@hushlog/logger";
import type { PluginTable } from "@hushlog/logger/internal/plugins";
import { compactTextFormatter, normalTextFormatter } from "./text-formatters.js";

const formatterEntry = (
  name: string,
  description: string,
  create: () => Formatter,
): [string, PluginEntry<Formatter>] => [
  name,
  { description, aliases: [`Serilog.Sinks.Http.TextFormatters.${name}`], create },
];

export const httpFormatterEntries: PluginTable<Formatter> = Object.fromEntries([
  formatterEntry("NormalTextFormatter", "`JsonFormatter` with the time in UTC.", () =>
    normalTextFormatter(false),
  ),
  formatterEntry("NormalRenderedTextFormatter", "`NormalTextFormatter` with the rendered message.", () =>
    normalTextFormatter(true),
  ),
  formatterEntry("CompactTextFormatter", "CLEF with the message template.", () =>
    compactTextFormatter(false),
  ),
  formatterEntry("CompactRenderedTextFormatter", "CLEF with the template and the message.", () =>
    compactTextFormatter(true),
  ),
]);
