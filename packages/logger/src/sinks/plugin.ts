import type { Plugin } from "../plugins/plugin.js";
import { argsSchema } from "../plugins/schemas.js";
import type { Sink } from "./sink.js";

export const sinksPlugin: Plugin = {
  sinks: {
    Sink: {
      description: "Uses your own sink.",
      args: argsSchema(
        { sink: { resolve: "sink", description: "The sink, usually a module path." } },
        "sink",
      ),
      create: (args: { sink: Sink }) => args.sink,
    },
  },
};
