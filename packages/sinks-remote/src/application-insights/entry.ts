import type { PluginEntry, Sink } from "@hushlog/logger";
import { remoteEntry } from "../shipping/entry.js";
import {
  type ApplicationInsightsSinkArgs,
  planApplicationInsightsSink,
} from "./application-insights-sink.js";
import { APPLICATION_INSIGHTS_SINK_ARGS } from "./application-insights-sink.schema.js";

type ConfiguredArgs = Omit<ApplicationInsightsSinkArgs, "telemetryConverter"> & {
  readonly telemetryConverter?: string | Readonly<Record<string, unknown>>;
};

export function applicationInsightsEntry(): PluginEntry<Sink> {
  return remoteEntry({
    description: "Sends events to Azure Application Insights.",
    args: APPLICATION_INSIGHTS_SINK_ARGS,
    inFiles: { telemetryConverter: { type: ["string", "object"], raw: true } },
    plan({ telemetryConverter: converter, ...args }: ConfiguredArgs, warn) {
      const telemetryConverter =
        typeof converter === "object" && converter ? String(converter.type ?? converter.$type) : converter;
      return planApplicationInsightsSink({ ...args, telemetryConverter }, warn);
    },
  });
}
