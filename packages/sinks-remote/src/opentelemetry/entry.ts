import type { PluginEntry, Sink } from "@hushlog/logger";
import { FORMAT_PROVIDER_ARGUMENT } from "@hushlog/logger/internal/plugins";
import {
  flagSchema,
  flagsSchema,
  GZIP_ARGUMENT,
  IGNORED,
  REMOTE_ARGUMENTS,
  secretSchema,
} from "../shipping/arguments.js";
import { remoteEntry } from "../shipping/entry.js";
import { planOpenTelemetrySink } from "./opentelemetry-sink.js";
import { DEFAULT_ENDPOINT, DEFAULT_INCLUDED_DATA, INCLUDED_DATA, PROTOCOLS } from "./settings.js";

export const openTelemetryEntry: PluginEntry<Sink> = remoteEntry({
  description: "Sends events to an OpenTelemetry collector or back end, as OTLP over HTTP.",
  args: {
    endpoint: { ...secretSchema("The collector, with or without `/v1/logs`."), default: DEFAULT_ENDPOINT },
    logsEndpoint: secretSchema("The whole URL for logs, used as it is, in place of `endpoint`."),
    protocol: {
      type: "string",
      enum: PROTOCOLS,
      default: "HttpJson",
      description: "The encoding. With `Grpc` the sink is skipped, with a warning.",
    },
    headers: {
      type: "object",
      additionalProperties: { type: "string", secret: true },
      secret: true,
      description: "Headers for each request, such as an API key.",
    },
    resourceAttributes: {
      type: "object",
      additionalProperties: true,
      description: "What describes the service, such as `service.name`.",
    },
    includedData: {
      ...flagsSchema("What a record holds beside the message and the properties", INCLUDED_DATA),
      default: DEFAULT_INCLUDED_DATA,
    },
    ignoreEnvironment: flagSchema(
      "Leaves the `OTEL_` variables unread; otherwise they override these arguments.",
    ),
    gzip: GZIP_ARGUMENT,
    formatProvider: FORMAT_PROVIDER_ARGUMENT,
    ...REMOTE_ARGUMENTS,
    httpMessageHandler: IGNORED,
  },
  plan: planOpenTelemetrySink,
});
