import { type BatchedSink, type BatchingSinkArgs, batchingSink } from "../../sinks/batching/batching-sink.js";
import { BATCHING_SINK_ARGS } from "../../sinks/batching/batching-sink.schema.js";
import type { Plugin } from "../plugin.js";
import { argsOf } from "../sink-arguments.js";

export const batchingPlugin: Plugin = {
  sinks: {
    Batching: {
      description: "Queues events and gives them in batches to your own sink, with retries.",
      deliversLater: true,
      args: argsOf({
        sink: {
          resolve: "batchedSink",
          isRequired: true,
          description: "A module path to an object with `emitBatch`.",
        },
        ...BATCHING_SINK_ARGS,
      }),
      create: ({ sink, ...args }: BatchingSinkArgs & { sink: BatchedSink }) => batchingSink(sink, args),
    },
  },
};
