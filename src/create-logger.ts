import type { FormatName } from "@hushlog/formatters";
import { formatterNamed } from "@hushlog/formatters/internal";
import {
  type Formatter,
  type FullLogger,
  fromLogContext,
  type LevelName,
  type LevelSwitch,
  LoggerConfiguration,
  withProperty,
} from "@hushlog/logger";
import { environment, suggestion } from "@hushlog/logger/internal/runtime";
import { type MaskingOptions, withSensitiveDataMasking } from "@hushlog/masking";
import { consoleSink } from "@hushlog/sinks-console";

/** Options of `createLogger`. */
export interface CreateLoggerOptions {
  /** Events below this level are skipped. Without it `LOG_LEVEL` decides, and without that Information. */
  readonly level?: LevelName | LevelSwitch | (string & {}) | undefined;
  /** A formatter, or the name of one in any letter case. The default is `Auto`. */
  readonly format?: Formatter | FormatName | (string & {}) | undefined;
  /** The options of `withSensitiveDataMasking`. False turns masking off. */
  readonly masking?: MaskingOptions | boolean | undefined;
  /** Added to every event that has no property of that name. */
  readonly properties?: Readonly<Record<string, unknown>> | undefined;
  /** Holds lines until 64 KB, 100 ms, an Error or Fatal event, a flush or the process's exit. */
  readonly buffered?: boolean | undefined;
}

const OPTIONS = ["level", "format", "masking", "properties", "buffered"];

/** A logger that needs no set-up: masked, with `LogContext`, writing to stdout. It reads no file. */
export function createLogger(options: CreateLoggerOptions = {}): FullLogger {
  checkOptions(options);
  const { level, format = "Auto", masking = true, properties = {}, buffered } = options;
  const configuration = new LoggerConfiguration().enrich(fromLogContext());
  if (level === undefined || level === "") readLevel(configuration);
  else configuration.minimumLevel(level as LevelName);
  for (const [name, value] of Object.entries(properties))
    if (value !== undefined) configuration.enrich(withProperty(name, value, true));
  if (masking !== false)
    configuration.enrich(withSensitiveDataMasking(masking === true ? undefined : masking));
  const formatter = typeof format === "string" ? formatterNamed(format) : format;
  return configuration.writeTo(consoleSink({ formatter, buffered })).createLogger();
}

/** An option that is passed over may be another logger's way to hide data, such as `redact`. */
function checkOptions(options: CreateLoggerOptions): void {
  if (typeof options !== "object" || options === null)
    throw new TypeError('createLogger takes named options, such as { level: "debug" }.');
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(
      `"${unknown}" is not an option of createLogger.${suggestion(unknown, OPTIONS)} It takes ${OPTIONS.join(", ")}.`,
    );
  }
  const { format, properties = {} } = options;
  if (format !== undefined && typeof format !== "string" && typeof format?.format !== "function")
    throw new TypeError('format must be a name such as "Pretty", or an object with a format method.');
  if (typeof properties !== "object" || properties === null || Array.isArray(properties))
    throw new TypeError('properties must be an object such as { service: "checkout" }.');
}

function readLevel(configuration: LoggerConfiguration): void {
  const level = environment().LOG_LEVEL?.trim();
  try {
    if (level) configuration.minimumLevel(level as LevelName);
  } catch (fault) {
    throw new RangeError(`LOG_LEVEL: ${(fault as Error).message}`);
  }
}
