import { manage } from "../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions } from "../delivery/restricted-sink.js";
import type { Sink } from "../events/sink.js";
import { neededBuiltin } from "../runtime/host.js";

/** The arguments of `diagnosticTraceSink`. */
export interface DiagnosticTraceSinkArgs extends SinkOptions {
  /** The default is `hushlog`. */
  readonly channel?: string | undefined;
}

export const DEFAULT_CHANNEL = "hushlog";

/** Publishes each `LogEvent` on a `node:diagnostics_channel`. */
export function diagnosticTraceSink(args: DiagnosticTraceSinkArgs = {}): Sink {
  const { channel } = neededBuiltin("node:diagnostics_channel", "The DiagnosticTrace sink");
  const events = channel(args.channel ?? DEFAULT_CHANNEL);
  return restrictedSink(manage({ emit: (event) => events.publish(event) }, "DiagnosticTrace"), args);
}
