import { channel } from "node:diagnostics_channel";
import { manage } from "./managed-sink.js";
import { restrictedSink, type SinkOptions } from "./restricted-sink.js";
import type { Sink } from "./sink.js";

/** The arguments of `diagnosticTraceSink`. */
export interface DiagnosticTraceOptions extends SinkOptions {
  /** The default is `hushlog`. */
  readonly channel?: string | undefined;
}

export const DEFAULT_CHANNEL = "hushlog";

/** Publishes each `LogEvent` on a `node:diagnostics_channel`. */
export function diagnosticTraceSink(options: DiagnosticTraceOptions = {}): Sink {
  const events = channel(options.channel ?? DEFAULT_CHANNEL);
  return restrictedSink(manage({ emit: (event) => events.publish(event) }, "DiagnosticTrace"), options);
}
