import { resolve } from "node:path";
import { type Formatter, MessageTemplateTextFormatter, type Sink } from "@hushlog/logger";
import { Account, restrictedSink, warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { rankOf } from "@hushlog/logger/internal/events";
import { argumentReader, nodeProcess, unsupported } from "@hushlog/logger/internal/runtime";
import { chosenFormatter, LineSink } from "@hushlog/logger/internal/sinks";
import { FileNames } from "./naming/file-names.js";
import type { Interval } from "./naming/periods.js";
import { type FileSinkArgs, settingsFrom } from "./settings.js";
import { FILE_SINK_ARGS } from "./settings.schema.js";
import { ENCODINGS, eventEncoder } from "./writing/encodings.js";
import { FileSeries } from "./writing/file-series.js";

/** The arguments of Serilog's retired `RollingFile` sink. */
export interface RollingFileArgs extends Omit<FileSinkArgs, "path" | "rollingInterval"> {
  readonly pathFormat: string;
}

/** A sink whose arguments have all been checked. Nothing is opened until it is called. */
type PreparedSink = () => Sink;

const MARKERS: Readonly<Record<string, Interval>> = { date: "Day", hour: "Hour", halfhour: "HalfHour" };

/** Appends events to a file, or to a series of files that roll by time or size. */
export function fileSink(args: FileSinkArgs): Sink {
  warnOfUnknownArguments("fileSink", args, FILE_SINK_ARGS);
  return prepareFile(args)();
}

export function prepareFile(args: FileSinkArgs): PreparedSink {
  return prepareSeries({ ...args }, argumentReader(FILE_SINK_ARGS, args)("rollingInterval"));
}

export function prepareRollingFile({ pathFormat, ...args }: RollingFileArgs): PreparedSink {
  const markers = [...pathFormat.matchAll(/\{(Date|Hour|HalfHour)\}/gi)];
  if (markers.length === 0) return prepareSeries({ ...args, path: pathFormat }, "Infinite");
  const [{ 0: marker, 1: name, index }] = markers;
  if (markers.length > 1 || /[\\/]/.test(pathFormat.slice(index)))
    throw new TypeError("pathFormat takes one of {Date}, {Hour} and {HalfHour}, once, in the file's name.");
  return prepareSeries({ ...args, path: pathFormat }, MARKERS[name.toLowerCase()], marker);
}

function prepareSeries(args: FileSinkArgs, interval: Interval, marker?: string): PreparedSink {
  if (nodeProcess === undefined) throw unsupported("The File sink", "files");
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
  const { outputTemplate = FILE_SINK_ARGS.outputTemplate.default, formatProvider } = args;
  return chosenFormatter(args) ?? new MessageTemplateTextFormatter(outputTemplate, formatProvider);
}
