import { isEcho, runDelivery } from "../../delivery/echoes.js";
import { keepable } from "../../delivery/keepable.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../../delivery/restricted-sink.js";
import { recordOf } from "../../events/event-record.js";
import type { LogEvent } from "../../events/log-event.js";
import type { Sink } from "../../events/sink.js";
import { argumentReader } from "../../runtime/arguments.js";
import type { TimeSpan } from "../../runtime/time-span.js";
import { Batcher } from "./batcher.js";
import { BATCHING_SINK_ARGS } from "./batching-sink.schema.js";
import type { Destination } from "./destination.js";
import { sizeOfEvent } from "./event-size.js";

/** A destination that takes events many at a time. It is given one batch at a time. */
export interface BatchedSink {
  /**
   * Throwing, or returning a promise that rejects, has the batch tried again later.
   * `signal` aborts when the batch has been given up, as when closing runs out of time.
   */
  emitBatch(events: readonly LogEvent[], signal: AbortSignal): unknown;
  /** Called after each `bufferingTimeLimit` in which there was nothing to send. */
  onEmptyBatch?(): unknown;
  /** Releases what the sink has opened. */
  close?(): unknown;
}

/** When batches are sent, and how much may wait. */
export interface BatchingSinkArgs extends SinkOptions {
  /** The most events in one batch. @default 1000 */
  readonly batchSizeLimit?: number | undefined;
  /** How long a batch that is not full waits for more. @default 00:00:02 */
  readonly bufferingTimeLimit?: TimeSpan | undefined;
  /**
   * The most events that may wait in memory; new ones are then dropped and counted. null lifts the limit.
   * @default 100000
   */
  readonly queueLimit?: number | null | undefined;
  /** The most bytes that may wait in memory. @default 67108864 */
  readonly queueLimitBytes?: number | null | undefined;
  /** How long events in memory wait for a failing destination before they are dropped. @default 00:10:00 */
  readonly retryTimeLimit?: TimeSpan | undefined;
  /** Sends the first event without waiting, which shows at once that the sink works. @default true */
  readonly eagerlyEmitFirstEvent?: boolean | undefined;
}

/** Queues events and gives them to `sink` in batches, trying a failed batch again with growing waits. */
export function batchingSink(sink: BatchedSink, args: BatchingSinkArgs = {}): Sink {
  if (typeof sink?.emitBatch !== "function") {
    throw new TypeError("batchingSink() needs an object with a method named emitBatch.");
  }
  warnOfUnknownArguments("batchingSink", args, BATCHING_SINK_ARGS);
  const given = argumentReader(BATCHING_SINK_ARGS, args);
  const batcher = new Batcher(destinationOf(sink), {
    batchLimit: { count: given("batchSizeLimit"), bytes: Number.POSITIVE_INFINITY },
    queueLimit: { count: given("queueLimit"), bytes: given("queueLimitBytes") },
    period: given("bufferingTimeLimit"),
    retryTimeLimit: given("retryTimeLimit"),
    eagerlyEmitFirstEvent: given("eagerlyEmitFirstEvent"),
  });
  return restrictedSink(batcher, args);
}

function destinationOf(sink: BatchedSink): Destination<LogEvent> {
  const echoes = new WeakSet<LogEvent>();
  const className = sink.constructor?.name;
  return {
    name: className && className !== "Object" ? className : "Batching",
    mayLog: true,
    pack(event) {
      if (isEcho()) echoes.add(event);
      return keepable(event);
    },
    sizeOf: (event) => sizeOfEvent(recordOf(event)),
    deliver(batch, signal) {
      const events = batch.map(({ payload }) => payload);
      // A sink that logs a line for each batch loses none in a busy app; one that logs for each event cannot snowball.
      const isOfEchoes = 2 * events.filter((event) => echoes.has(event)).length > events.length;
      return runDelivery(async (delivery) => {
        try {
          await sink.emitBatch(events, signal);
          return {};
        } finally {
          delivery.isUnderWay = false;
        }
      }, isOfEchoes);
    },
    idle: sink.onEmptyBatch && (() => sink.onEmptyBatch?.()),
    close: () => sink.close?.(),
  };
}
