import {
  CompactJsonFormatter,
  type CompactJsonOptions,
  RenderedCompactJsonFormatter,
} from "../../formatting/json/compact-json-formatter.js";
import { JsonFormatter, type JsonFormatterOptions } from "../../formatting/json/json-formatter.js";
import { JsonValueFormatter } from "../../formatting/json/json-value-formatter.js";
import { MessageTemplateTextFormatter } from "../../formatting/text/message-template-text-formatter.js";
import type { TextFormatterOptions } from "../../formatting/text/output-template.js";
import { CultureInfo } from "../../rendering/cultures/culture-info.js";
import type { Plugin } from "../plugin.js";
import { FORMAT_PROVIDER_ARGUMENT } from "../provider-argument.js";
import { argsSchema } from "../schemas.js";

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
    JsonFormatter: {
      description: "Serilog's original JSON, with long member names.",
      aliases: ["Serilog.Formatting.Json.JsonFormatter"],
      args: argsSchema({
        closingDelimiter: {
          type: ["string", "null"],
          default: "\n",
          description: "What follows each event.",
        },
        renderMessage: { type: "boolean", default: false, description: "Adds RenderedMessage." },
        formatProvider: FORMAT_PROVIDER_ARGUMENT,
      }),
      create: (args: JsonFormatterOptions) => new JsonFormatter(args),
    },
    MessageTemplateTextFormatter: {
      description: "Plain text from an output template.",
      aliases: ["Serilog.Formatting.Display.MessageTemplateTextFormatter"],
      args: argsSchema(
        {
          outputTemplate: { type: "string", description: "The layout of each event." },
          formatProvider: FORMAT_PROVIDER_ARGUMENT,
        },
        "outputTemplate",
      ),
      create: (args: TextFormatterOptions) => new MessageTemplateTextFormatter(args),
    },
  },
  values: {
    CultureInfo: {
      description: "A culture's way of writing numbers and dates.",
      aliases: ["System.Globalization.CultureInfo"],
      provides: ["formatProvider"],
      args: argsSchema(
        {
          name: { type: "string", description: 'Such as "de-DE"; empty for the invariant culture.' },
          useUserOverride: { type: "boolean", ignored: true, description: "Means nothing in Node." },
        },
        "name",
      ),
      create: (args: { name: string }) => new CultureInfo(args.name),
    },
    "CultureInfo::InvariantCulture": {
      description: "The culture that belongs to no country, which is the default.",
      aliases: ["System.Globalization.CultureInfo::InvariantCulture"],
      provides: ["formatProvider"],
      create: () => CultureInfo.InvariantCulture,
    },
    "CultureInfo::CurrentCulture": {
      description: "The culture that the process runs in.",
      aliases: ["System.Globalization.CultureInfo::CurrentCulture"],
      provides: ["formatProvider"],
      create: () => CultureInfo.CurrentCulture,
    },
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
