import type { LogEvent } from "../events/log-event.js";
import type { Sink } from "../events/sink.js";
import { report } from "../runtime/report.js";
import { describeFault } from "../runtime/self-log.js";
import { stack } from "../runtime/stack-room.js";
import { type ManagedSink, manage, startAuditing } from "./managed-sink.js";

/** One sink or several, as a wrapper takes them. */
export type Sinks = Sink | readonly Sink[];

/** Several sinks as one, for a wrapper. Each gets every event; `emit` then throws if any of them did. */
export function combineSinks(sinks: Sinks, argument = "The wrapper"): ManagedSink {
  const parts = [sinks].flat().map((sink) => {
    if (typeof sink?.emit === "function") return manage(sink);
    throw new TypeError(`${argument} needs a sink, or a list of sinks: objects with a method named emit.`);
  });
  return parts.length === 1 ? parts[0] : groupSinks(parts, (event) => emitToAll(parts, event));
}

/** A sink that is flushed, closed and accounted for through `parts`. */
export function groupSinks(parts: readonly ManagedSink[], emit: Sink["emit"]): ManagedSink {
  return {
    isManaged: true,
    parts,
    emit,
    flush: () => forEachSink(parts, (sink) => sink.flush?.()),
    close: () => forEachSink(parts, (sink) => sink.close?.()),
    stats: () => parts.flatMap((sink) => sink.stats()),
    onFailure(listener) {
      for (const sink of parts) sink.onFailure?.(listener);
    },
    abandon() {
      for (const sink of parts) sink.abandon?.();
    },
    startAuditing() {
      for (const sink of parts) startAuditing(sink);
    },
  };
}

export function emitToAll(sinks: readonly ManagedSink[], event: LogEvent): void {
  let faults: unknown[] | undefined;
  for (let i = 0; i < sinks.length; i++) {
    try {
      sinks[i].emit(event);
    } catch (fault) {
      faults ??= [fault];
    }
  }
  if (faults !== undefined) throw faults[0];
}

/** For an event whose caller is not waiting. Returns whether the sink took it; if not, the sink has said so. */
export function tryEmit(sink: ManagedSink, event: LogEvent): boolean {
  try {
    sink.emit(event);
    return true;
  } catch (fault) {
    if (fault instanceof RangeError) stack.wasShort = true;
    return false;
  }
}

/** Starts `step` on every sink at once, and reports the faults in place of rejecting. */
export async function forEachSink(
  sinks: readonly ManagedSink[],
  step: (sink: ManagedSink) => unknown,
): Promise<void> {
  await Promise.all(
    sinks.map(async (sink) => {
      try {
        await step(sink);
      } catch (fault) {
        report(`The ${sink.stats()[0]?.name} sink could not finish: ${describeFault(fault)}`);
      }
    }),
  );
}
