import type { ArgumentSchema, Formatter, Plugin, PluginEntry } from "@hushlog/logger";
import { FORMAT_PROVIDER_ARGUMENT } from "@hushlog/logger/internal/plugins";
import { AutoFormatter } from "./auto-formatter.js";
import { AwsFormatter } from "./formats/aws.js";
import { DatadogFormatter } from "./formats/datadog.js";
import { EcsFormatter } from "./formats/ecs.js";
import { GcpFormatter } from "./formats/gcp.js";
import { JsonLineFormatter } from "./formats/json-line.js";
import { LogfmtFormatter } from "./formats/logfmt.js";
import { PinoFormatter } from "./formats/pino.js";
import { SMALLEST_LIMIT } from "./lines/line-encoder.js";
import { PrettyFormatter } from "./pretty/pretty-formatter.js";
import {
  EcsTextFormatter,
  ElasticsearchJsonFormatter,
  ExceptionAsObjectJsonFormatter,
} from "./serilog/formatters.js";

type Arguments = Record<string, ArgumentSchema>;

function entry(
  Type: new (args: never) => Formatter,
  alias: string,
  description: string,
  properties: Arguments,
): PluginEntry<Formatter> {
  return {
    description,
    aliases: [alias],
    args: { type: "object", properties },
    create: (args) => new Type(args),
  };
}

const text = (description: string): ArgumentSchema => ({ type: "string", description });

const limit = (standard?: number): Arguments => ({
  maximumBytes: {
    type: "integer",
    minimum: SMALLEST_LIMIT,
    ...(standard !== undefined && { default: standard }),
    description: "A longer line has its longest values cut until it fits.",
  },
});

const PRETTY: Arguments = {
  theme: {
    resolve: "theme",
    defaultType: "AnsiConsoleTheme",
    description: "The colours. The default suits a dark and a light background.",
  },
  color: { type: "boolean", description: "True colours a pipe or a file too, and false nothing." },
};

const flag = (standard: boolean, description: string): ArgumentSchema => ({
  type: "boolean",
  default: standard,
  description,
});

const DOTNET_OBJECT: ArgumentSchema = { ignored: true, description: "Means nothing in Node." };

const ELASTICSEARCH: Arguments = {
  omitEnclosingObject: flag(false, "Leaves out the braces around each event."),
  closingDelimiter: { type: ["string", "null"], default: "\n", description: "What follows each event." },
  renderMessage: flag(true, "Writes message."),
  renderMessageTemplate: flag(true, "Writes messageTemplate."),
  formatProvider: FORMAT_PROVIDER_ARGUMENT,
  inlineFields: flag(false, "Writes the properties at the top, not under fields."),
  formatStackTraceAsArray: flag(false, "Writes a stack as a list of lines."),
  serializer: DOTNET_OBJECT,
};

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  formatters: {
    Auto: entry(AutoFormatter, "AutoFormatter", "Pretty on a terminal, else the platform's JSON.", PRETTY),
    Pretty: entry(PrettyFormatter, "PrettyFormatter", "Text for people, with every property.", PRETTY),
    Json: entry(
      JsonLineFormatter,
      "JsonLineFormatter",
      "JSON with time, level, message and properties.",
      limit(),
    ),
    Pino: entry(PinoFormatter, "PinoFormatter", "pino's JSON lines.", {
      messageKey: { ...text("The key of the message."), default: "msg" },
      errorKey: { ...text("The key of the error."), default: "err" },
      nestedKey: text("The key of an object that holds the properties."),
      base: { type: "boolean", default: true, description: "Writes pid and hostname." },
    }),
    Logfmt: entry(LogfmtFormatter, "LogfmtFormatter", "Pairs of key=value.", limit()),
    Ecs: entry(EcsFormatter, "EcsFormatter", "The Elastic Common Schema, as Elastic writes it in Node.js.", {
      service: text("service.name and event.dataset; else ELASTIC_APM_SERVICE_NAME."),
      environment: text("service.environment; else ELASTIC_APM_ENVIRONMENT."),
      version: text("service.version; else ELASTIC_APM_SERVICE_VERSION."),
      ...limit(),
    }),
    Gcp: entry(GcpFormatter, "GcpFormatter", "JSON for Google Cloud Logging and Error Reporting.", {
      projectId: text("The project that holds the traces; else GOOGLE_CLOUD_PROJECT."),
      service: text("Groups errors in Error Reporting; else K_SERVICE."),
      version: text("The service's version; else K_REVISION."),
      ...limit(250_000),
    }),
    Aws: entry(AwsFormatter, "AwsFormatter", "JSON for AWS Lambda and CloudWatch Logs.", limit(250_000)),
    Datadog: entry(DatadogFormatter, "DatadogFormatter", "JSON with Datadog's attributes.", {
      service: text("The service's name; else DD_SERVICE."),
      environment: text("Such as production; else DD_ENV."),
      version: text("The service's version; else DD_VERSION."),
      ...limit(250_000),
    }),
    EcsTextFormatter: entry(
      EcsTextFormatter,
      "Elastic.CommonSchema.Serilog.EcsTextFormatter",
      "The Elastic Common Schema, as Elastic writes it for Serilog.",
      { configuration: DOTNET_OBJECT },
    ),
    ElasticsearchJsonFormatter: entry(
      ElasticsearchJsonFormatter,
      "Serilog.Formatting.Elasticsearch.ElasticsearchJsonFormatter",
      "The documents of Serilog's Elasticsearch formatter.",
      ELASTICSEARCH,
    ),
    ExceptionAsObjectJsonFormatter: entry(
      ExceptionAsObjectJsonFormatter,
      "Serilog.Formatting.Elasticsearch.ExceptionAsObjectJsonFormatter",
      "The same, with the error as one object.",
      ELASTICSEARCH,
    ),
  },
};
