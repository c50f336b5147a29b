import { rateLimitedReporter } from "../diagnostics/report.js";
import { describeFault } from "../diagnostics/self-log.js";
import type { LogEvent } from "../events/log-event.js";
import type { Sink } from "./sink.js";

/** What became of the events given to one sink. Each is in exactly one of the four counts. */
export interface SinkStats {
  readonly name: string;
  /** Tells sinks of one name apart: for a file, its path. */
  readonly destination?: string;
  readonly written: number;
  /** Accepted, and waiting in a buffer or on the way. */
  readonly queued: number;
  /** Given up for lack of room, or because the destination was gone or closed. */
  readonly dropped: number;
  /** Refused by the destination or the formatter. */
  readonly failed: number;
}

/**
 * A sink that keeps its own account and reports its own faults, as all built-in ones do.
 * `emit` throws when it knows at once that the event is lost, after counting and reporting it.
 */
export interface ManagedSink extends Sink {
  readonly isManaged: true;
  /** One row for each destination: a wrapper gives the rows of the sinks inside it. */
  stats(): SinkStats[];
  /** Tells `listener` of events that `emit` accepted and that were lost later, so a fallback can take them. */
  onFailure?(listener: (events: readonly LogEvent[]) => void): void;
  /** Closing has run out of time: count what is queued as dropped, and let the process end. */
  abandon?(): void;
  /** From now on `emit` returns only if the event was written. A sink without this cannot audit. */
  startAuditing?(): void;
}

/** Keeps the account for a sink that has none. */
export function manage(sink: Sink, name: string = sink.constructor?.name ?? "Sink"): ManagedSink {
  if ((sink as ManagedSink).isManaged === true) return sink as ManagedSink;
  const counts = { name: name === "Object" ? "Sink" : name, written: 0, queued: 0, dropped: 0, failed: 0 };
  const report = rateLimitedReporter();
  const pending = new Set<Promise<void>>();
  const fail = (fault: unknown): void => {
    counts.failed++;
    report(`The ${counts.name} sink failed: ${describeFault(fault)}`);
  };
  const track = async (delivery: PromiseLike<unknown>): Promise<void> => {
    counts.queued++;
    await delivery.then(() => void counts.written++, fail);
    counts.queued--;
  };
  return {
    isManaged: true,
    emit(event) {
      try {
        const result = sink.emit(event) as PromiseLike<unknown> | undefined;
        if (typeof result?.then !== "function") return void counts.written++;
        const tracked: Promise<void> = track(result).finally(() => pending.delete(tracked));
        pending.add(tracked);
      } catch (fault) {
        fail(fault);
        throw fault;
      }
    },
    flush: () => Promise.all([sink.flush?.(), ...pending]),
    close: () => sink.close?.(),
    stats: () => [{ ...counts }],
  };
}

/** `inner` with another `emit`. */
export function wrapSink(inner: ManagedSink, emit: Sink["emit"]): ManagedSink {
  return {
    isManaged: true,
    emit,
    flush: () => inner.flush?.(),
    close: () => inner.close?.(),
    stats: () => inner.stats(),
    onFailure: (listener) => inner.onFailure?.(listener),
    abandon: () => inner.abandon?.(),
  };
}
