import type { PluginEntry, Sink } from "@hushlog/logger";
import { remoteEntry } from "../shipping/entry.js";
import { planBridgeSink } from "./bridge-sink.js";
import { OPEN_TELEMETRY_BRIDGE_SINK_ARGS } from "./bridge-sink.schema.js";

export function bridgeEntry(): PluginEntry<Sink> {
  return remoteEntry({
    description: "Hands events to OpenTelemetry's logs API, so that the app's own SDK exports them.",
    args: OPEN_TELEMETRY_BRIDGE_SINK_ARGS,
    plan: planBridgeSink,
  });
}
