import type { Sink } from "../../events/sink.js";
import { DEFAULT_CHANNEL, diagnosticTraceSink } from "../../sinks/diagnostic-trace-sink.js";
import { inMemorySink } from "../../sinks/in-memory-sink.js";
import type { Plugin } from "../plugin.js";
import { argsSchema, mergePlugins } from "../schemas.js";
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
      args: argsSchema({
        channel: { type: "string", default: DEFAULT_CHANNEL, description: "The channel's name." },
      }),
      create: diagnosticTraceSink,
    },
    InMemory: {
      description: "Keeps every event, for a test to read through inMemorySink({ name }).",
      args: argsSchema({
        name: { type: "string", default: DEFAULT_NAME, description: "The name by which a test finds it." },
      }),
      create: ({ name = DEFAULT_NAME }: { name?: string }) => inMemorySink({ name }),
    },
  },
});
