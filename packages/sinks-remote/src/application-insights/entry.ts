import type { PluginEntry, Sink } from "@hushlog/logger";
import { FORMAT_PROVIDER_ARGUMENT } from "@hushlog/logger/internal/plugins";
import { GZIP_ARGUMENT, REMOTE_ARGUMENTS, secretSchema } from "../shipping/arguments.js";
import { remoteEntry } from "../shipping/entry.js";
import {
  type ApplicationInsightsSinkArgs,
  planApplicationInsightsSink,
} from "./application-insights-sink.js";

type ConfiguredArgs = Omit<ApplicationInsightsSinkArgs, "telemetryConverter"> & {
  readonly telemetryConverter?: string | Readonly<Record<string, unknown>>;
};

export const applicationInsightsEntry: PluginEntry<Sink> = remoteEntry({
  description: "Sends events to Azure Application Insights.",
  args: {
    connectionString: secretSchema("Without it or a key, `APPLICATIONINSIGHTS_CONNECTION_STRING` is read."),
    instrumentationKey: secretSchema("A key alone, which sends to the global endpoint."),
    telemetryConverter: {
      type: ["string", "object"],
      raw: true,
      default: "Traces",
      description:
        "`Traces` or `Events`, or the .NET name of `TraceTelemetryConverter` or `EventTelemetryConverter`.",
    },
    roleName: { type: "string", description: "The service's name in the application map." },
    credential: {
      resolve: "tokenCredential",
      description: "A module path to an object that gives Entra tokens, as those of `@azure/identity` do.",
    },
    gzip: GZIP_ARGUMENT,
    formatProvider: FORMAT_PROVIDER_ARGUMENT,
    ...REMOTE_ARGUMENTS,
  },
  plan({ telemetryConverter: converter, ...args }: ConfiguredArgs, warn) {
    const telemetryConverter =
      typeof converter === "object" && converter ? String(converter.type ?? converter.$type) : converter;
    return planApplicationInsightsSink({ ...args, telemetryConverter }, warn);
  },
});
