import type { FormatProvider, Formatter, SinkOptions, TimeSpan } from "@hushlog/logger";
import { argumentReader, LONGEST_TIMER_MS, oneOf } from "@hushlog/logger/internal/runtime";
import type { RetentionLimits } from "./housekeeping/retention.js";
import type { RollingInterval } from "./naming/periods.js";
import { FILE_SINK_ARGS } from "./settings.schema.js";
import { ENCODINGS, type FileEncoding } from "./writing/encodings.js";
import type { FileLifecycleHooks } from "./writing/hooks.js";
import type { LogFileSettings } from "./writing/log-file.js";

/** The arguments of `fileSink`, and of `File` in configuration. */
export interface FileSinkArgs extends SinkOptions {
  /** The file. The period and the sequence go before its last extension. Folders are created. @format path */
  readonly path: string;
  /**
   * The text of each entry.
   * @default "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} [{Level:u3}] {Message:lj}{NewLine}{Exception}"
   */
  readonly outputTemplate?: string | undefined;
  /** How numbers and dates are written. */
  readonly formatProvider?: FormatProvider | undefined;
  /** Formats each entry, in place of `outputTemplate`. */
  readonly formatter?: Formatter | undefined;
  /** How often a new file is started, by the local clock. @default Infinite */
  readonly rollingInterval?: RollingInterval | undefined;
  /** The size at which a file takes no more events. null lifts the limit. @default 1073741824 */
  readonly fileSizeLimitBytes?: number | null | undefined;
  /** At the size limit, goes on in a new file. Without it, events are dropped. */
  readonly rollOnFileSizeLimit?: boolean | undefined;
  /** How many files to keep, the open one included. null lifts the limit. @default 31 */
  readonly retainedFileCountLimit?: number | null | undefined;
  /** Deletes a file whose period began longer ago than this. */
  readonly retainedFileTimeLimit?: TimeSpan | null | undefined;
  /** Holds lines until 64 KB, 100 ms, an Error, `flush()` or the end of the process. */
  readonly buffered?: boolean | undefined;
  /** Lets several processes or threads write to the same files. Not with `buffered` or `hooks`. */
  readonly shared?: boolean | undefined;
  /** How often the operating system is told to put the file on the disk. */
  readonly flushToDiskInterval?: TimeSpan | null | undefined;
  /**
   * How text is stored.
   * @resolve encoding
   * @default utf-8
   */
  readonly encoding?: FileEncoding | undefined;
  /** An object with `onFileOpened` or `onFileDeleting`. @resolve fileLifecycleHooks */
  readonly hooks?: FileLifecycleHooks | undefined;
  /** Compresses each file that rolling has left behind to `<name>.gz`. @aliases ["compress"] */
  readonly gzip?: boolean | undefined;
}

/** The args, checked and with their defaults. A lifted limit is infinite. */
export interface FileSettings extends LogFileSettings, RetentionLimits {
  readonly fileSizeLimitBytes: number;
  readonly rollOnFileSizeLimit: boolean;
  readonly gzip: boolean;
}

export function settingsFrom(args: FileSinkArgs): FileSettings {
  const { path, hooks } = args;
  if (typeof path !== "string" || !/[^\s\\/]\s*$/.test(path) || path.includes("\0"))
    throw new TypeError('path must name a file, such as "logs/app-.log".');
  if (args.shared && args.buffered) throw new TypeError("A shared file cannot be buffered.");
  if (args.shared && hooks) throw new TypeError("A shared file cannot have hooks.");
  if (hooks && typeof (hooks.onFileOpened ?? hooks.onFileDeleting) !== "function")
    throw new TypeError("hooks needs a method named onFileOpened or onFileDeleting.");
  const given = argumentReader(FILE_SINK_ARGS, args);
  const syncInterval = given("flushToDiskInterval");
  return {
    fileSizeLimitBytes: given("fileSizeLimitBytes"),
    rollOnFileSizeLimit: given("rollOnFileSizeLimit"),
    retainedFileCountLimit: given("retainedFileCountLimit"),
    retainedFileTimeLimit: given("retainedFileTimeLimit") ?? Number.POSITIVE_INFINITY,
    flushToDiskInterval: syncInterval && Math.min(syncInterval, LONGEST_TIMER_MS),
    shared: given("shared"),
    gzip: given("gzip"),
    encoding: oneOf("encoding", given("encoding"), Object.keys(ENCODINGS) as FileEncoding[]),
    hooks: hooks ?? {},
  };
}
