import type {
  ColorRule,
  FormatProvider,
  Formatter,
  LevelName,
  Sink,
  SinkOptions,
  Theme,
} from "@hushlog/logger";
import { restrictedSink, warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { chosenFormatter } from "@hushlog/logger/internal/sinks";
import { formatterForStream, type StandardStream } from "@hushlog/logger/internal/themes";
import { CONSOLE_SINK_ARGS } from "./console-sink.schema.js";
import { themedFormatter } from "./formatting/themed-formatter.js";
import { standardStreamsSink } from "./output/standard-streams-sink.js";

/** The arguments of `consoleSink`. */
export interface ConsoleSinkArgs extends SinkOptions {
  /**
   * The layout of each event.
   * @default "[{Timestamp:HH:mm:ss} {Level:u3}] {Message:lj}{NewLine}{Exception}"
   */
  readonly outputTemplate?: string | undefined;
  /** Formats events in place of `outputTemplate` and `theme`. */
  readonly formatter?: Formatter | undefined;
  /** How numbers and dates are written. */
  readonly formatProvider?: FormatProvider | undefined;
  /**
   * The colours: a theme's name, such as `Code`, or a theme of your own.
   * @resolve theme
   * @defaultType AnsiConsoleTheme
   * @default SystemConsoleTheme::Literate
   */
  readonly theme?: Theme | string | undefined;
  /** Writes colour codes to a pipe or a file too. */
  readonly applyThemeToRedirectedOutput?: boolean | undefined;
  /** Colours for whole lines or single properties, ahead of the theme's own rules. */
  readonly colorRules?: readonly ColorRule[] | undefined;
  /** Gives the whole line the style of its level. */
  readonly colorWholeLine?: boolean | undefined;
  /** Events of this level and above go to stderr. */
  readonly standardErrorFromLevel?: LevelName | undefined;
  /** Holds lines until 64 KB, 100 ms, an Error or Fatal event, a flush or the process's exit. */
  readonly buffered?: boolean | undefined;
}

/** Writes events to stdout, in colour when that is a terminal. */
export function consoleSink(args: ConsoleSinkArgs = {}): Sink {
  // Every argument is optional, so a formatter given alone would be passed over, and it may hide data.
  if (typeof args !== "object" || args === null || "format" in args)
    throw new TypeError("consoleSink takes named arguments, such as { formatter } or { outputTemplate }.");
  warnOfUnknownArguments("consoleSink", args, CONSOLE_SINK_ARGS);
  const { standardErrorFromLevel, buffered } = args;
  const stdout = formatterFor(1, args);
  const stderr = standardErrorFromLevel === undefined ? stdout : formatterFor(2, args);
  return restrictedSink(standardStreamsSink({ stdout, stderr, standardErrorFromLevel, buffered }), args);
}

function formatterFor(stream: StandardStream, args: ConsoleSinkArgs): Formatter {
  const formatter = chosenFormatter(args);
  return formatter === undefined ? themedFormatter(args, stream) : formatterForStream(formatter, stream);
}
