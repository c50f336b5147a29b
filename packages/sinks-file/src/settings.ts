import type { FormatProvider, Formatter, SinkOptions, TimeSpan } from "@hushlog/logger";
import { LONGEST_TIMER_MS, millisecondsOf } from "@hushlog/logger/internal/runtime";
import { limitOf } from "@hushlog/logger/internal/sinks";
import type { RetentionLimits } from "./housekeeping/retention.js";
import type { RollingInterval } from "./naming/periods.js";
import { ENCODINGS, type FileEncoding } from "./writing/encodings.js";
import type { FileLifecycleHooks } from "./writing/hooks.js";
import type { LogFileSettings } from "./writing/log-file.js";

/** The arguments of `fileSink`, and of `File` in configuration. */
export interface FileSinkArgs extends SinkOptions {
  /** The period and the sequence go before the last extension. Folders are created. */
  readonly path: string;
  readonly outputTemplate?: string | undefined;
  readonly formatProvider?: FormatProvider | undefined;
  /** Takes the place of `outputTemplate`: giving both is an error. */
  readonly formatter?: Formatter | undefined;
  /** The default is `Infinite`: one file. */
  readonly rollingInterval?: RollingInterval | undefined;
  /** The default is 1 GiB; `null` lifts the limit. */
  readonly fileSizeLimitBytes?: number | null | undefined;
  /** At the size limit, goes on in a new file. Without it, events are dropped. */
  readonly rollOnFileSizeLimit?: boolean | undefined;
  /** Counts the open file too. The default is 31; `null` lifts the limit. */
  readonly retainedFileCountLimit?: number | null | undefined;
  /** Deletes a file whose period began longer ago than this. */
  readonly retainedFileTimeLimit?: TimeSpan | null | undefined;
  /** Holds lines until 64 KB, 100 ms, an Error, `flush()` or the end of the process. */
  readonly buffered?: boolean | undefined;
  /** Lets several processes or threads write to, and roll, the same files. */
  readonly shared?: boolean | undefined;
  /** How often the operating system is told to put the file on the disk. */
  readonly flushToDiskInterval?: TimeSpan | null | undefined;
  /** The default is `utf-8`, without a byte order mark. */
  readonly encoding?: FileEncoding | undefined;
  readonly hooks?: FileLifecycleHooks | undefined;
  /** Compresses each file that rolling has left behind to `<name>.gz`. */
  readonly gzip?: boolean | undefined;
}

/** The args, checked and with their defaults. A lifted limit is infinite. */
export interface FileSettings extends LogFileSettings, RetentionLimits {
  readonly fileSizeLimitBytes: number;
  readonly rollOnFileSizeLimit: boolean;
  readonly gzip: boolean;
}

export const DEFAULT_TEMPLATE =
  "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} [{Level:u3}] {Message:lj}{NewLine}{Exception}";
export const DEFAULT_SIZE_LIMIT: number = 1024 ** 3;
export const DEFAULT_COUNT_LIMIT = 31;

export function settingsFrom(args: FileSinkArgs): FileSettings {
  const { path, hooks, retainedFileTimeLimit: timeLimit, flushToDiskInterval: syncInterval } = args;
  if (typeof path !== "string" || !/[^\s\\/]\s*$/.test(path) || path.includes("\0"))
    throw new TypeError('path must name a file, such as "logs/app-.log".');
  if (args.shared && args.buffered) throw new TypeError("A shared file cannot be buffered.");
  if (args.shared && hooks) throw new TypeError("A shared file cannot have hooks.");
  if (hooks && typeof (hooks.onFileOpened ?? hooks.onFileDeleting) !== "function")
    throw new TypeError("hooks needs a method named onFileOpened or onFileDeleting.");
  return {
    fileSizeLimitBytes: limitOf(args.fileSizeLimitBytes, DEFAULT_SIZE_LIMIT, "fileSizeLimitBytes"),
    rollOnFileSizeLimit: Boolean(args.rollOnFileSizeLimit),
    retainedFileCountLimit: limitOf(
      args.retainedFileCountLimit,
      DEFAULT_COUNT_LIMIT,
      "retainedFileCountLimit",
    ),
    retainedFileTimeLimit: millisecondsOf(timeLimit ?? Number.POSITIVE_INFINITY, "retainedFileTimeLimit"),
    flushToDiskInterval:
      syncInterval === undefined || syncInterval === null
        ? undefined
        : Math.min(millisecondsOf(syncInterval, "flushToDiskInterval"), LONGEST_TIMER_MS),
    shared: Boolean(args.shared),
    gzip: Boolean(args.gzip),
    encoding: oneOf("encoding", args.encoding ?? "utf-8", Object.keys(ENCODINGS) as FileEncoding[]),
    hooks: hooks ?? {},
  };
}

/** Letter case and hyphens do not matter, so Node's `utf8` is `utf-8`. */
export function oneOf<Name extends string>(argument: string, value: Name, names: readonly Name[]): Name {
  const plain = (name: string): string => String(name).toLowerCase().replaceAll("-", "");
  const name = names.find((candidate) => plain(candidate) === plain(value));
  if (name !== undefined) return name;
  throw new RangeError(`"${String(value)}" is not a valid ${argument}. Use one of ${names.join(", ")}.`);
}
