import type { PluginEntry, Sink } from "@hushlog/logger";
import { IGNORED, limitSchema, REMOTE_ARGUMENTS, secretSchema } from "../shipping/arguments.js";
import { remoteEntry } from "../shipping/entry.js";
import { SEQ_EVENT_BYTES } from "./limits.js";
import { planSeqSink } from "./seq-sink.js";

export const seqEntry: PluginEntry<Sink> = remoteEntry({
  description: "Sends events to a Seq server.",
  args: {
    serverUrl: { type: "string", description: "Such as `http://localhost:5341`." },
    apiKey: secretSchema("Sent as `X-Seq-ApiKey`, unless it is blank."),
    eventBodyLimitBytes: {
      ...limitSchema("A larger event is counted as failed."),
      default: SEQ_EVENT_BYTES,
    },
    controlLevelSwitch: {
      resolve: "levelSwitch",
      description: "A switch that follows the minimum level that Seq sets for the API key.",
    },
    payloadFormatter: { resolve: "formatter", description: "Writes each event as CLEF." },
    ...REMOTE_ARGUMENTS,
    bufferSizeLimitBytes: {
      ...REMOTE_ARGUMENTS.bufferSizeLimitBytes,
      aliases: ["bufferFileSizeLimitBytes"],
    },
    messageHandler: IGNORED,
    compact: IGNORED,
  },
  required: ["serverUrl"],
  unsupported: { formatProvider: "Formatted holes are rendered in the invariant culture." },
  plan: planSeqSink,
});
