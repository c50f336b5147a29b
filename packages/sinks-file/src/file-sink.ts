import { resolve } from "node:path";
import { type Formatter, MessageTemplateTextFormatter, type Sink } from "@hushlog/logger";
import { Account, restrictedSink } from "@hushlog/logger/internal/delivery";
import { rankOf } from "@hushlog/logger/internal/events";
import { chosenFormatter, LineSink } from "@hushlog/logger/internal/sinks";
import { FileNames } from "./naming/file-names.js";
import { type Interval, ROLLING_INTERVALS } from "./naming/periods.js";
import { DEFAULT_TEMPLATE, type FileSinkArgs, oneOf, settingsFrom } from "./settings.js";
import { ENCODINGS, eventEncoder } from "./writing/encodings.js";
import { FileSeries } from "./writing/file-series.js";

/** The arguments of Serilog's retired `RollingFile` sink. */
export interface RollingFileSinkArgs extends Omit<FileSinkArgs, "path" | "rollingInterval"> {
  readonly pathFormat: string;
}

/** A sink whose arguments have all been checked. Nothing is opened until it is called. */
type PreparedSink = () => Sink;

const MARKERS: Readonly<Record<string, Interval>> = { date: "Day", hour: "Hour", halfhour: "HalfHour" };

/** Appends events to a file, or to a series of files that roll by time or size. */
export function fileSink(args: FileSinkArgs): Sink {
  return prepareFile(args)();
}

export function prepareFile(args: FileSinkArgs): PreparedSink {
  const interval = oneOf("rollingInterval", args?.rollingInterval ?? "Infinite", ROLLING_INTERVALS);
  return prepareSeries({ ...args }, interval);
}

export function prepareRollingFile({ pathFormat, ...args }: RollingFileSinkArgs): PreparedSink {
  const markers = [...pathFormat.matchAll(/\{(Date|Hour|HalfHour)\}/gi)];
  if (markers.length === 0) return prepareSeries({ ...args, path: pathFormat }, "Infinite");
  const [{ 0: marker, 1: name, index }] = markers;
  if (markers.length > 1 || /[\\/]/.test(pathFormat.slice(index)))
    throw new TypeError("pathFormat takes one of {Date}, {Hour} and {HalfHour}, once, in the file's name.");
  return prepareSeries({ ...args, path: pathFormat }, MARKERS[name.toLowerCase()], marker);
}

function prepareSeries(args: FileSinkArgs, interval: Interval, marker?: string): PreparedSink {
  const settings = settingsFrom(args);
  const encode = eventEncoder(formatterFrom(args), ENCODINGS[settings.encoding]);
  rankOf(args.restrictedToMinimumLevel ?? "Verbose");
  return () => {
    const account = new Account("File", resolve(args.path));
    const destination = new FileSeries(new FileNames(args.path, interval, marker), settings, account);
    const sink = new LineSink({ account, encode, destination, buffered: Boolean(args.buffered) });
    return restrictedSink(sink, args);
  };
}

function formatterFrom(args: FileSinkArgs): Formatter {
  const { outputTemplate = DEFAULT_TEMPLATE, formatProvider } = args;
  return chosenFormatter(args) ?? new MessageTemplateTextFormatter(outputTemplate, formatProvider);
}
