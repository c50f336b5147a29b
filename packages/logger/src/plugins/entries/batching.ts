import { type BatchedSink, type BatchingSinkArgs, batchingSink } from "../../sinks/batching/batching-sink.js";
import { BATCHING_DEFAULTS } from "../../sinks/batching/settings.js";
import type { ArgumentSchema, Plugin } from "../plugin.js";
import { argsSchema, timeSpanSchema } from "../schemas.js";

/** The arguments that every batching sink has, under whatever names. */
export const BATCHING_ARGUMENTS = {
  batchSize: {
    type: "integer",
    minimum: 1,
    default: BATCHING_DEFAULTS.batchSize,
    description: "The most events in one batch.",
  },
  period: { ...timeSpanSchema("How long a batch that is not full waits for more."), default: "00:00:02" },
  queueSize: {
    type: ["integer", "null"],
    minimum: 1,
    default: BATCHING_DEFAULTS.queueSize,
    description: "The most events that may wait in memory; new ones are then dropped and counted.",
  },
  queueBytes: {
    type: ["integer", "null"],
    minimum: 1,
    default: BATCHING_DEFAULTS.queueBytes,
    description: "The most bytes that may wait in memory.",
  },
  retryTimeLimit: {
    ...timeSpanSchema("How long events in memory wait for a failing destination before they are dropped."),
    default: "00:10:00",
  },
} satisfies Record<string, ArgumentSchema>;

export const batchingPlugin: Plugin = {
  sinks: {
    Batching: {
      description: "Queues events and gives them in batches to your own sink, with retries.",
      deliversLater: true,
      args: argsSchema(
        {
          sink: { resolve: "batchedSink", description: "A module path to an object with `emitBatch`." },
          batchSizeLimit: BATCHING_ARGUMENTS.batchSize,
          bufferingTimeLimit: BATCHING_ARGUMENTS.period,
          queueLimit: BATCHING_ARGUMENTS.queueSize,
          queueLimitBytes: BATCHING_ARGUMENTS.queueBytes,
          retryTimeLimit: BATCHING_ARGUMENTS.retryTimeLimit,
          eagerlyEmitFirstEvent: {
            type: "boolean",
            default: true,
            description: "Sends the first event without waiting.",
          },
        },
        "sink",
      ),
      create: (args: BatchingSinkArgs & { sink: BatchedSink }) => batchingSink(args.sink, args),
    },
  },
};
