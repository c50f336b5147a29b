import { type ManagedSink, withEmit } from "../../delivery/managed-sink.js";
import type { Sink } from "../../events/sink.js";

/** The events that a volume control has kept from its sinks. */
export interface Suppression {
  /** May still be written. */
  held: number;
  discarded: number;
}

/** `inner` behind a volume control, whose counts show in its rows. */
export function suppressingSink(inner: ManagedSink, counts: Suppression, emit: Sink["emit"]): ManagedSink {
  return {
    ...withEmit(inner, emit),
    stats: () =>
      inner.stats().map((row) => ({
        ...row,
        queued: row.queued + counts.held,
        dropped: row.dropped + counts.discarded,
        suppressed: (row.suppressed ?? 0) + counts.held + counts.discarded,
      })),
    startAuditing: undefined,
  };
}
