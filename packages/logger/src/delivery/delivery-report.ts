import type { TimeSpan } from "../runtime/time-span.js";
import type { SinkStats } from "./managed-sink.js";

/** The options of `flush` and `close`. */
export interface DeliveryOptions {
  /** How long to wait for the sinks. The default is 10 seconds; `Infinity` waits as long as it takes. */
  readonly timeout?: TimeSpan | undefined;
}

/** How things stood when `flush` or `close` ended. */
export interface DeliveryReport {
  /** Whether a sink was still at work when time ran out. */
  readonly timedOut: boolean;
  /** Events since the start that are queued, dropped or failed, summed over the sinks, volume control aside. */
  readonly undelivered: number;
  /** As `stats()` gives them. */
  readonly sinks: readonly SinkStats[];
}

export function deliveryReport(timedOut: boolean, sinks: readonly SinkStats[]): DeliveryReport {
  return { timedOut, undelivered: sinks.reduce((sum, row) => sum + undeliveredIn(row), 0), sinks };
}

/** The sentence that tells what a time-out has left over. */
export function describeUndelivered(sinks: readonly SinkStats[]): string {
  const behind = sinks.filter((row) => undeliveredIn(row) > 0);
  if (behind.length === 0) return "Every event had been handed to its sink.";
  return `Events not delivered: ${behind.map((row) => `${row.name} ${undeliveredIn(row)}`).join(", ")}.`;
}

function undeliveredIn({ queued, dropped, failed, suppressed = 0 }: SinkStats): number {
  return queued + dropped + failed - suppressed;
}

/** Adds each of `more` to the first row of the same sink that has not taken one yet, or appends it. */
export function addRows(rows: readonly SinkStats[], more: readonly SinkStats[]): SinkStats[] {
  const left = [...more];
  const sums = rows.map((row) => {
    const index = left.findIndex((other) => other.name === row.name && other.destination === row.destination);
    return index < 0 ? row : sumOf(row, left.splice(index, 1)[0]);
  });
  return [...sums, ...left];
}

function sumOf(a: SinkStats, b: SinkStats): SinkStats {
  const suppressed = (a.suppressed ?? 0) + (b.suppressed ?? 0);
  return {
    ...a,
    written: a.written + b.written,
    queued: a.queued + b.queued,
    dropped: a.dropped + b.dropped,
    failed: a.failed + b.failed,
    ...(suppressed > 0 && { suppressed }),
  };
}
