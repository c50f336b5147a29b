import type { Plugin, PluginEntry, Sink } from "@hushlog/logger";
import {
  argsOf,
  argsSchema,
  type PluginTable,
  warnOfUnusedFormatter,
  withoutUnusedFormatter,
} from "@hushlog/logger/internal/plugins";
import { prepareFile, prepareRollingFile } from "./file-sink.js";
import type { FileSinkArgs } from "./settings.js";
import { FILE_SINK_ARGS } from "./settings.schema.js";
import { ENCODINGS } from "./writing/encodings.js";

const { path, rollingInterval, ...ROLLING_FILE_ARGS } = FILE_SINK_ARGS;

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
      args: argsOf(FILE_SINK_ARGS),
      ...factoryOf(prepareFile),
    },
    RollingFile: {
      description: "Serilog's older name for File, with the interval written in the path.",
      args: argsOf({
        pathFormat: {
          ...path,
          description: "The file. {Date}, {Hour} or {HalfHour} in its name stands for the period.",
        },
        ...ROLLING_FILE_ARGS,
      }),
      ...factoryOf(prepareRollingFile),
    },
  },
  values: {
    ...encodings,
    UTF8Encoding: {
      description: "The file encoding UTF-8, with or without a byte order mark.",
      aliases: ["System.Text.UTF8Encoding"],
      provides: ["encoding"],
      args: argsSchema({
        encoderShouldEmitUTF8Identifier: {
          type: "boolean",
          default: false,
          description: "Writes a byte order mark.",
        },
      }),
      create: (args: { encoderShouldEmitUTF8Identifier?: boolean }) =>
        args.encoderShouldEmitUTF8Identifier ? "utf-8-bom" : "utf-8",
    },
  },
};
