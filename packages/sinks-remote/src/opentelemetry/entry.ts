import type { PluginEntry, Sink } from "@hushlog/logger";
import { IGNORED, remoteEntry } from "../shipping/entry.js";
import { planOpenTelemetrySink } from "./opentelemetry-sink.js";
import { OPEN_TELEMETRY_SINK_ARGS } from "./settings.schema.js";

export function openTelemetryEntry(): PluginEntry<Sink> {
  return remoteEntry({
    description: "Sends events to an OpenTelemetry collector or back end, as OTLP over HTTP.",
    args: OPEN_TELEMETRY_SINK_ARGS,
    inFiles: { httpMessageHandler: IGNORED },
    plan: planOpenTelemetrySink,
  });
}
