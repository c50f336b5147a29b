import { resolve } from "node:path";
import { type Formatter, MessageTemplateTextFormatter, type Sink } from "@hushlog/logger";
import { Account, LineSink, rankOf, restrictedSink } from "@hushlog/logger/internal";
import { FileNames } from "./naming/file-names.js";
import { type Interval, ROLLING_INTERVALS } from "./naming/periods.js";
import { DEFAULT_TEMPLATE, type FileSinkOptions, oneOf, settingsFrom } from "./settings.js";
import { ENCODINGS, eventEncoder } from "./writing/encodings.js";
import { FileSeries } from "./writing/file-series.js";

/** Appends events to a file, or to a series of files that roll by time or size. */
export function fileSink(options: FileSinkOptions): Sink {
  const interval = oneOf("rollingInterval", options?.rollingInterval ?? "Infinite", ROLLING_INTERVALS);
  return seriesSink({ ...options }, interval);
}

/** The arguments of Serilog's retired `RollingFile` sink. */
export interface RollingFileOptions extends Omit<FileSinkOptions, "path" | "rollingInterval"> {
  readonly pathFormat: string;
}

const MARKERS: Readonly<Record<string, Interval>> = { date: "Day", hour: "Hour", halfhour: "HalfHour" };

export function rollingFileSink({ pathFormat, ...options }: RollingFileOptions): Sink {
  const markers = [...pathFormat.matchAll(/\{(Date|Hour|HalfHour)\}(?=([\s\S]*))/gi)];
  if (markers.length > 1 || /[\\/]/.test(markers[0]?.[2] ?? ""))
    throw new TypeError("pathFormat takes one of {Date}, {Hour} and {HalfHour}, once, in the file's name.");
  const [marker, name] = markers[0] ?? [];
  return seriesSink(
    { ...options, path: pathFormat },
    name ? MARKERS[name.toLowerCase()] : "Infinite",
    marker,
  );
}

function seriesSink(options: FileSinkOptions, interval: Interval, marker?: string): Sink {
  // Every argument is checked before a file is opened.
  const settings = settingsFrom(options);
  rankOf(options.restrictedToMinimumLevel ?? "Verbose");
  const encode = eventEncoder(formatterFrom(options), ENCODINGS[settings.encoding]);
  const account = new Account("File", resolve(options.path));
  const destination = new FileSeries(new FileNames(options.path, interval, marker), settings, account);
  const sink = new LineSink({ account, encode, destination, buffered: Boolean(options.buffered) });
  return restrictedSink(sink, options);
}

function formatterFrom({ formatter, outputTemplate, formatProvider }: FileSinkOptions): Formatter {
  if (formatter === undefined || outputTemplate !== undefined)
    return new MessageTemplateTextFormatter({
      outputTemplate: outputTemplate ?? DEFAULT_TEMPLATE,
      formatProvider,
    });
  if (typeof formatter?.format === "function") return formatter;
  throw new TypeError("formatter must be an object with a method named format.");
}
