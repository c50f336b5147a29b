import { combineSinks, type Sinks } from "../../delivery/combined-sink.js";
import { type ManagedSink, startAuditing, withEmit } from "../../delivery/managed-sink.js";
import type { LogEvent } from "../../events/log-event.js";
import type { Sink } from "../../events/sink.js";
import type { Filter } from "../../events/stages.js";
import { rateLimitedReporter } from "../../runtime/report.js";
import { describeFault } from "../../runtime/self-log.js";

/** Gives `sinks` only the events that `filter` passes. */
export function conditionalSink(filter: Filter, sinks: Sinks): Sink {
  if (typeof filter?.isEnabled !== "function")
    throw new TypeError('conditionalSink needs a filter first, such as byIncludingOnly("Status >= 500").');
  const inner = combineSinks(sinks, "conditionalSink");
  const report = rateLimitedReporter();
  let failed = 0;
  let isAuditing = false;
  const passes = (event: LogEvent): boolean => {
    try {
      return filter.isEnabled(event);
    } catch (fault) {
      failed++;
      report(`The condition of a sink failed, and the event was not written: ${describeFault(fault)}`);
      // Otherwise a fallback would take an event that the condition may be there to keep out.
      if (isAuditing) throw fault;
      return false;
    }
  };
  const sink: ManagedSink = {
    ...withEmit(inner, (event) => {
      if (passes(event)) inner.emit(event);
    }),
    readsContext: true,
    stats: () => inner.stats().map((row) => ({ ...row, failed: row.failed + failed })),
    startAuditing() {
      isAuditing = true;
      startAuditing(inner);
    },
  };
  return sink;
}
