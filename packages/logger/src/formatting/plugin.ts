import type { Plugin } from "../plugins/plugin.js";
import { argsSchema } from "../plugins/schemas.js";
import {
  CompactJsonFormatter,
  type CompactJsonOptions,
  RenderedCompactJsonFormatter,
} from "./json/compact-json-formatter.js";
import { JsonValueFormatter } from "./json/json-value-formatter.js";

const COMPACT_ARGS = argsSchema({
  valueFormatter: {
    resolve: "jsonValueFormatter",
    defaultType: "JsonValueFormatter",
    description: "Chooses the key of an object's class name.",
  },
});

export const formattingPlugin: Plugin = {
  formatters: {
    CompactJsonFormatter: {
      description: "CLEF with the message template.",
      aliases: ["Serilog.Formatting.Compact.CompactJsonFormatter"],
      args: COMPACT_ARGS,
      create: (args: CompactJsonOptions) => new CompactJsonFormatter(args),
    },
    RenderedCompactJsonFormatter: {
      description: "CLEF with the rendered message and an event id.",
      aliases: ["Serilog.Formatting.Compact.RenderedCompactJsonFormatter"],
      args: COMPACT_ARGS,
      create: (args: CompactJsonOptions) => new RenderedCompactJsonFormatter(args),
    },
  },
  values: {
    JsonValueFormatter: {
      description: "How JSON formatters write property values.",
      aliases: ["Serilog.Formatting.Json.JsonValueFormatter"],
      provides: ["jsonValueFormatter"],
      args: argsSchema({
        typeTagName: {
          type: ["string", "null"],
          default: "_typeTag",
          description: "The key of an object's class name; null leaves it out.",
        },
      }),
      create: (args: { typeTagName?: string | null }) => new JsonValueFormatter(args),
    },
  },
};
