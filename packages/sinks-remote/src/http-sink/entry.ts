import type { ArgumentSchema, PluginEntry, Sink } from "@hushlog/logger";
import { skippable } from "@hushlog/logger/internal/plugins";
import { IGNORED, remoteEntry } from "../shipping/entry.js";
import { BATCH_FORMATS, type HttpSinkArgs } from "./args.js";
import { HTTP_SINK_ARGS } from "./args.schema.js";
import { planHttpSink } from "./http-sink.js";

type ConfiguredArgs = Omit<HttpSinkArgs, "batchFormatter"> & {
  readonly batchFormatter?: string;
  readonly httpClient?: string | null;
  readonly bufferFileSizeLimitBytes?: number | null;
  readonly retainedBufferFileCountLimit?: number | null;
};

const LIMIT: ArgumentSchema = { type: ["integer", "null"], minimum: 1 };

const IN_FILES: Record<string, ArgumentSchema> = {
  batchFormatter: {
    type: ["string", "null"],
    enum: undefined as never,
    description: `The body: one of ${BATCH_FORMATS.join(", ")}, or the .NET name of \`ArrayBatchFormatter\`.`,
  },
  queueSizeLimit: { aliases: ["queueLimit"] },
  httpClient: {
    type: ["string", "null"],
    description:
      "The .NET name of `JsonHttpClient` or `JsonGzipHttpClient`. With any other, the sink is skipped.",
  },
  flushOnClose: IGNORED,
  configuration: IGNORED,
};

const DURABLE_IN_FILES: Record<string, ArgumentSchema> = {
  ...IN_FILES,
  bufferBaseFilename: { default: "Buffer" },
  bufferFileSizeLimitBytes: {
    ...LIMIT,
    description:
      "Times `retainedBufferFileCountLimit`, the limit of the disk buffer, unless `bufferSizeLimitBytes` is given.",
  },
  retainedBufferFileCountLimit: { ...LIMIT, default: 31, description: "See `bufferFileSizeLimitBytes`." },
  bufferFileShared: IGNORED,
  bufferRollingInterval: IGNORED,
};

/** A class of the user's own may add a login or another format, without which nothing should be sent. */
function codeArgsOf({ batchFormatter, httpClient, ...args }: ConfiguredArgs): HttpSinkArgs {
  const client = /^Serilog\.Sinks\.Http\.HttpClients\.Json(Gzip)?HttpClient\s*(?:,|$)/i.exec(
    httpClient ?? "",
  );
  if (httpClient && client === null) throw new TypeError("httpClient names a class that only .NET has.");
  const format = batchFormatter?.replace(
    /^Serilog\.Sinks\.Http\.BatchFormatters\.(Array)BatchFormatter\b.*/i,
    "$1",
  );
  return {
    ...args,
    batchFormatter: (format || undefined) as HttpSinkArgs["batchFormatter"],
    gzip: args.gzip ?? client?.[1] !== undefined,
  };
}

function durableArgsOf(args: ConfiguredArgs): ConfiguredArgs {
  const { bufferFileSizeLimitBytes: size, retainedBufferFileCountLimit: count = 31 } = args;
  const limit = size === undefined ? {} : { bufferSizeLimitBytes: size && count && size * count };
  return { ...limit, ...args, bufferBaseFilename: args.bufferBaseFilename || "Buffer" };
}

export function httpEntry(): PluginEntry<Sink> {
  return skippable(
    remoteEntry({
      description: "Posts batches of events to any HTTP endpoint.",
      args: HTTP_SINK_ARGS,
      inFiles: IN_FILES,
      plan: (args: ConfiguredArgs, warn) => planHttpSink(codeArgsOf(args), warn),
    }),
  );
}

export function durableHttpEntry(): PluginEntry<Sink> {
  return skippable(
    remoteEntry({
      description: "`Http` with the disk buffer on.",
      args: HTTP_SINK_ARGS,
      inFiles: DURABLE_IN_FILES,
      plan: (args: ConfiguredArgs, warn) => planHttpSink(codeArgsOf(durableArgsOf(args)), warn),
    }),
  );
}
