import { manage } from "../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../delivery/restricted-sink.js";
import type { Sink } from "../events/sink.js";
import { argumentReader } from "../runtime/arguments.js";
import { neededBuiltin } from "../runtime/host.js";
import { DIAGNOSTIC_TRACE_SINK_ARGS } from "./diagnostic-trace-sink.schema.js";

/** The arguments of `diagnosticTraceSink`. */
export interface DiagnosticTraceSinkArgs extends SinkOptions {
  /** The channel's name. @default hushlog */
  readonly channel?: string | undefined;
}

/** Publishes each `LogEvent` on a `node:diagnostics_channel`. */
export function diagnosticTraceSink(args: DiagnosticTraceSinkArgs = {}): Sink {
  warnOfUnknownArguments("diagnosticTraceSink", args, DIAGNOSTIC_TRACE_SINK_ARGS);
  const given = argumentReader(DIAGNOSTIC_TRACE_SINK_ARGS, args);
  const { channel } = neededBuiltin("node:diagnostics_channel", "The DiagnosticTrace sink");
  const events = channel(given("channel"));
  return restrictedSink(manage({ emit: (event) => events.publish(event) }, "DiagnosticTrace"), args);
}
