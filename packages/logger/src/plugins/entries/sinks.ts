import type { Sink } from "../../events/sink.js";
import { diagnosticTraceSink } from "../../sinks/diagnostic-trace-sink.js";
import { DIAGNOSTIC_TRACE_SINK_ARGS } from "../../sinks/diagnostic-trace-sink.schema.js";
import { inMemorySink } from "../../sinks/in-memory-sink.js";
import { IN_MEMORY_SINK_ARGS } from "../../sinks/in-memory-sink.schema.js";
import type { Plugin } from "../plugin.js";
import { argsSchema, mergePlugins } from "../schemas.js";
import { argsOf } from "../sink-arguments.js";
import { batchingPlugin } from "./batching.js";
import { volumePlugin } from "./volume.js";
import { wrappersPlugin } from "./wrappers.js";

const DEFAULT_NAME = "default";

export const sinksPlugin: Plugin = mergePlugins(wrappersPlugin, volumePlugin, batchingPlugin, {
  sinks: {
    Sink: {
      description: "Uses your own sink.",
      args: argsSchema(
        { sink: { resolve: "sink", description: "The sink, usually a module path." } },
        "sink",
      ),
      create: (args: { sink: Sink }) => args.sink,
    },
    DiagnosticTrace: {
      description: "Publishes each event on a node:diagnostics_channel.",
      args: argsOf(DIAGNOSTIC_TRACE_SINK_ARGS),
      create: diagnosticTraceSink,
    },
    InMemory: {
      description: "Keeps every event, for a test to read through inMemorySink({ name }).",
      args: argsOf(IN_MEMORY_SINK_ARGS, { name: { default: DEFAULT_NAME } }),
      create: ({ name = DEFAULT_NAME }: { name?: string }) => inMemorySink({ name }),
    },
  },
});
