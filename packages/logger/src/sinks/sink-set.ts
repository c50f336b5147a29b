import { report } from "../diagnostics/report.js";
import { describeFault } from "../diagnostics/self-log.js";
import type { LogEvent } from "../events/log-event.js";
import { type ManagedSink, manage, type SinkStats } from "./managed-sink.js";
import type { Sink } from "./sink.js";

/** The sinks of one pipeline. A fault in one reaches neither the others nor, audit sinks aside, the caller. */
export class SinkSet {
  readonly #sinks: readonly ManagedSink[];
  readonly #auditSinks: readonly ManagedSink[];
  #droppedBeforeSinks = 0;

  constructor(sinks: readonly ManagedSink[], auditSinks: readonly ManagedSink[]) {
    this.#sinks = [...sinks];
    this.#auditSinks = [...auditSinks];
  }

  emit(event: LogEvent): void {
    const sinks = this.#sinks;
    for (let i = 0; i < sinks.length; i++) {
      try {
        sinks[i].emit(event);
      } catch {
        // The sink has counted and reported it.
      }
    }
    for (let i = 0; i < this.#auditSinks.length; i++) this.#auditSinks[i].emit(event);
  }

  /** Counts an event that was lost before it reached the sinks. */
  countDropped(): void {
    this.#droppedBeforeSinks++;
  }

  stats(): SinkStats[] {
    const rows = this.#all().flatMap((sink) => sink.stats());
    return rows.map((row) => ({ ...row, dropped: row.dropped + this.#droppedBeforeSinks }));
  }

  flush(): Promise<void> {
    return forEachSink(this.#all(), (sink) => sink.flush?.());
  }

  close(): Promise<void> {
    return forEachSink(this.#all(), closeSink);
  }

  /** Closes the sinks that `next` does not hold too. */
  handOverTo(next: SinkSet): Promise<void> {
    const leaving = this.#all().filter((sink) => !next.#all().includes(sink));
    return forEachSink(leaving, closeSink);
  }

  #all(): ManagedSink[] {
    return [...this.#sinks, ...this.#auditSinks];
  }
}

/** Several sinks as one, for a wrapper. Each gets every event; `emit` then throws if any of them did. */
export function combineSinks(sinks: readonly Sink[]): ManagedSink {
  const all = sinks.map((sink) => manage(sink));
  if (all.length === 1) return all[0];
  return {
    isManaged: true,
    emit(event) {
      const faults: unknown[] = [];
      for (const sink of all) {
        try {
          sink.emit(event);
        } catch (fault) {
          faults.push(fault);
        }
      }
      if (faults.length > 0) throw faults[0];
    },
    flush: () => forEachSink(all, (sink) => sink.flush?.()),
    close: () => forEachSink(all, (sink) => sink.close?.()),
    stats: () => all.flatMap((sink) => sink.stats()),
    onFailure(listener) {
      for (const sink of all) sink.onFailure?.(listener);
    },
    abandon() {
      for (const sink of all) sink.abandon?.();
    },
  };
}

async function closeSink(sink: Sink): Promise<void> {
  try {
    await sink.flush?.();
  } finally {
    await sink.close?.();
  }
}

async function forEachSink(
  sinks: readonly ManagedSink[],
  step: (sink: ManagedSink) => unknown,
): Promise<void> {
  for (const outcome of await Promise.allSettled(sinks.map(async (sink) => step(sink)))) {
    if (outcome.status === "rejected") report(`A sink could not finish: ${describeFault(outcome.reason)}`);
  }
}
