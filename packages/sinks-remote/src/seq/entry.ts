import type { PluginEntry, Sink } from "@hushlog/logger";
import { IGNORED, remoteEntry } from "../shipping/entry.js";
import { planSeqSink } from "./seq-sink.js";
import { SEQ_SINK_ARGS } from "./seq-sink.schema.js";

export function seqEntry(): PluginEntry<Sink> {
  return remoteEntry({
    description: "Sends events to a Seq server.",
    args: SEQ_SINK_ARGS,
    inFiles: {
      bufferSizeLimitBytes: { aliases: ["bufferFileSizeLimitBytes"] },
      messageHandler: IGNORED,
      compact: IGNORED,
    },
    unsupported: { formatProvider: "Formatted holes are rendered in the invariant culture." },
    plan: planSeqSink,
  });
}
