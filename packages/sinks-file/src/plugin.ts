import type { ArgumentSchema, Plugin, PluginEntry, Sink } from "@hushlog/logger";
import {
  argsSchema,
  FORMAT_PROVIDER_ARGUMENT,
  type PluginTable,
  timeSpanSchema,
  warnOfUnusedFormatter,
  withoutUnusedFormatter,
} from "@hushlog/logger/internal/plugins";
import { prepareFile, prepareRollingFile } from "./file-sink.js";
import { ROLLING_INTERVALS } from "./naming/periods.js";
import { DEFAULT_COUNT_LIMIT, DEFAULT_SIZE_LIMIT, DEFAULT_TEMPLATE, type FileSinkArgs } from "./settings.js";
import { ENCODINGS } from "./writing/encodings.js";

const flag = (description: string): ArgumentSchema => ({ type: "boolean", default: false, description });

const limit = (standard: number, description: string): ArgumentSchema => ({
  type: ["integer", "null"],
  minimum: 1,
  default: standard,
  description: `${description} null lifts the limit.`,
});

const optionalTimeSpan = (description: string): ArgumentSchema => ({
  ...timeSpanSchema(description),
  type: ["string", "null"],
});

const COMMON_ARGS: Record<string, ArgumentSchema> = {
  outputTemplate: { type: "string", default: DEFAULT_TEMPLATE, description: "The text of each entry." },
  formatProvider: FORMAT_PROVIDER_ARGUMENT,
  formatter: { resolve: "formatter", description: "Formats each entry, in place of outputTemplate." },
  fileSizeLimitBytes: limit(DEFAULT_SIZE_LIMIT, "The size at which a file takes no more events."),
  rollOnFileSizeLimit: flag("At the size limit, goes on in a new file. Without it, events are dropped."),
  retainedFileCountLimit: limit(DEFAULT_COUNT_LIMIT, "How many files to keep, the open one included."),
  retainedFileTimeLimit: optionalTimeSpan("Deletes a file whose period began longer ago than this."),
  buffered: flag("Holds lines until 64 KB, 100 ms, an Error, a flush or the end of the process."),
  shared: flag("Lets several processes or threads write to the same files. Not with buffered or hooks."),
  flushToDiskInterval: optionalTimeSpan("How often the file is synced to the disk."),
  encoding: { resolve: "encoding", default: "utf-8", description: "How text is stored." },
  hooks: { resolve: "fileLifecycleHooks", description: "An object with onFileOpened or onFileDeleting." },
  gzip: { ...flag("Compresses each file that rolling has left behind."), aliases: ["compress"] },
};

/** Checks the arguments before anything is opened. An audit trail has no limits but those written down. */
function factoryOf<Args extends Omit<FileSinkArgs, "path">>(
  prepare: (args: Args) => () => Sink,
): Pick<PluginEntry<Sink>, "check" | "create"> {
  return {
    check(args: Args, context) {
      warnOfUnusedFormatter(args, context);
      prepare(withoutUnusedFormatter(args));
    },
    create(args: Args, { isAudit }) {
      const limits = isAudit ? { fileSizeLimitBytes: null, retainedFileCountLimit: null } : {};
      return prepare({ ...limits, ...withoutUnusedFormatter(args) })();
    },
  };
}

const encodings: PluginTable<unknown> = Object.fromEntries(
  Object.entries(ENCODINGS).map(([name, { member, hasByteOrderMark }]) => [
    `Encoding::${member}`,
    {
      description: `The file encoding ${name}${hasByteOrderMark ? ", with a byte order mark" : ""}.`,
      aliases: [...new Set([`System.Text.Encoding::${member}`, name, name.replace("-", "")])],
      provides: ["encoding"],
      create: () => name,
    },
  ]),
);

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  sinks: {
    File: {
      description: "Appends events to a file, or to a series of files that roll by time or size.",
      args: argsSchema(
        {
          path: {
            type: "string",
            format: "path",
            description: "The file. The period and the sequence go before its last extension.",
          },
          rollingInterval: {
            type: "string",
            enum: ROLLING_INTERVALS,
            default: "Infinite",
            description: "How often a new file is started, by the local clock.",
          },
          ...COMMON_ARGS,
        },
        "path",
      ),
      ...factoryOf(prepareFile),
    },
    RollingFile: {
      description: "Serilog's older name for File, with the interval written in the path.",
      args: argsSchema(
        {
          pathFormat: {
            type: "string",
            format: "path",
            description: "The file. {Date}, {Hour} or {HalfHour} in its name stands for the period.",
          },
          ...COMMON_ARGS,
        },
        "pathFormat",
      ),
      ...factoryOf(prepareRollingFile),
    },
  },
  values: {
    ...encodings,
    UTF8Encoding: {
      description: "The file encoding UTF-8, with or without a byte order mark.",
      aliases: ["System.Text.UTF8Encoding"],
      provides: ["encoding"],
      args: argsSchema({ encoderShouldEmitUTF8Identifier: flag("Writes a byte order mark.") }),
      create: (args: { encoderShouldEmitUTF8Identifier?: boolean }) =>
        args.encoderShouldEmitUTF8Identifier ? "utf-8-bom" : "utf-8",
    },
  },
};
