import { resolve } from "node:path";
import { type Formatter, MessageTemplateTextFormatter, type Sink } from "@hushlog/logger";
import { Account, LineSink, rankOf, restrictedSink } from "@hushlog/logger/internal";
import { FileNames } from "./naming/file-names.js";
import { type Interval, ROLLING_INTERVALS } from "./naming/periods.js";
import { DEFAULT_TEMPLATE, type FileSinkOptions, oneOf, settingsFrom } from "./settings.js";
import { ENCODINGS, eventEncoder } from "./writing/encodings.js";
import { FileSeries } from "./writing/file-series.js";

/** The arguments of Serilog's retired `RollingFile` sink. */
export interface RollingFileOptions extends Omit<FileSinkOptions, "path" | "rollingInterval"> {
  readonly pathFormat: string;
}

/** A sink whose arguments have all been checked. Nothing is opened until it is called. */
type PreparedSink = () => Sink;

const MARKERS: Readonly<Record<string, Interval>> = { date: "Day", hour: "Hour", halfhour: "HalfHour" };

/** Appends events to a file, or to a series of files that roll by time or size. */
export function fileSink(options: FileSinkOptions): Sink {
  return prepareFile(options)();
}

export function prepareFile(options: FileSinkOptions): PreparedSink {
  const interval = oneOf("rollingInterval", options?.rollingInterval ?? "Infinite", ROLLING_INTERVALS);
  return prepareSeries({ ...options }, interval);
}

export function prepareRollingFile({ pathFormat, ...options }: RollingFileOptions): PreparedSink {
  const markers = [...pathFormat.matchAll(/\{(Date|Hour|HalfHour)\}/gi)];
  if (markers.length === 0) return prepareSeries({ ...options, path: pathFormat }, "Infinite");
  const [{ 0: marker, 1: name, index }] = markers;
  if (markers.length > 1 || /[\\/]/.test(pathFormat.slice(index)))
    throw new TypeError("pathFormat takes one of {Date}, {Hour} and {HalfHour}, once, in the file's name.");
  return prepareSeries({ ...options, path: pathFormat }, MARKERS[name.toLowerCase()], marker);
}

function prepareSeries(options: FileSinkOptions, interval: Interval, marker?: string): PreparedSink {
  const settings = settingsFrom(options);
  const encode = eventEncoder(formatterFrom(options), ENCODINGS[settings.encoding]);
  rankOf(options.restrictedToMinimumLevel ?? "Verbose");
  return () => {
    const account = new Account("File", resolve(options.path));
    const destination = new FileSeries(new FileNames(options.path, interval, marker), settings, account);
    const sink = new LineSink({ account, encode, destination, buffered: Boolean(options.buffered) });
    return restrictedSink(sink, options);
  };
}

function formatterFrom({ formatter, outputTemplate, formatProvider }: FileSinkOptions): Formatter {
  if (formatter === undefined || outputTemplate !== undefined)
    return new MessageTemplateTextFormatter(outputTemplate ?? DEFAULT_TEMPLATE, formatProvider);
  if (typeof formatter?.format === "function") return formatter;
  throw new TypeError("formatter must be an object with a method named format.");
}
