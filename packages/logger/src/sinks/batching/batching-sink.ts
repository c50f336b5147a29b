import { restrictedSink, type SinkOptions } from "../../delivery/restricted-sink.js";
import { recordOf } from "../../events/event-record.js";
import type { LogEvent } from "../../events/log-event.js";
import type { Sink } from "../../events/sink.js";
import { millisecondsOf, type TimeSpan } from "../../runtime/time-span.js";
import { Batcher } from "./batcher.js";
import type { Destination } from "./destination.js";
import { sizeOfEvent } from "./event-size.js";
import { BATCHING_DEFAULTS as DEFAULTS, limitOf } from "./settings.js";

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
  /** The most events in one batch; 1,000 by default. */
  readonly batchSizeLimit?: number | undefined;
  /** How long a batch that is not full waits for more; 2 seconds by default. */
  readonly bufferingTimeLimit?: TimeSpan | undefined;
  /** The most events that may wait, after which new ones are dropped; 100,000 by default, null for any number. */
  readonly queueLimit?: number | null | undefined;
  /** The same limit in bytes of memory, estimated; 64 MiB by default. */
  readonly queueLimitBytes?: number | null | undefined;
  /** How long events wait for a failing sink before they are dropped; 10 minutes by default. */
  readonly retryTimeLimit?: TimeSpan | undefined;
  /** Sends the first event without waiting, which shows at once that the sink works; true by default. */
  readonly eagerlyEmitFirstEvent?: boolean | undefined;
}

/** Queues events and gives them to `sink` in batches, trying a failed batch again with growing waits. */
export function batchingSink(sink: BatchedSink, args: BatchingSinkArgs = {}): Sink {
  if (typeof sink?.emitBatch !== "function") {
    throw new TypeError("batchingSink() needs an object with a method named emitBatch.");
  }
  const { bufferingTimeLimit = DEFAULTS.period, retryTimeLimit = DEFAULTS.retryTimeLimit } = args;
  const batcher = new Batcher(destinationOf(sink), {
    batchLimit: {
      count: limitOf(args.batchSizeLimit, DEFAULTS.batchSize, "batchSizeLimit"),
      bytes: Number.POSITIVE_INFINITY,
    },
    queueLimit: {
      count: limitOf(args.queueLimit, DEFAULTS.queueSize, "queueLimit"),
      bytes: limitOf(args.queueLimitBytes, DEFAULTS.queueBytes, "queueLimitBytes"),
    },
    period: millisecondsOf(bufferingTimeLimit, "bufferingTimeLimit"),
    retryTimeLimit: millisecondsOf(retryTimeLimit, "retryTimeLimit"),
    eagerlyEmitFirstEvent: args.eagerlyEmitFirstEvent ?? true,
  });
  return restrictedSink(batcher, args);
}

function destinationOf(sink: BatchedSink): Destination<LogEvent> {
  const className = sink.constructor?.name;
  return {
    name: className && className !== "Object" ? className : "Batching",
    pack: (event) => event,
    sizeOf: (event) => sizeOfEvent(recordOf(event)),
    async deliver(batch, signal) {
      await sink.emitBatch(
        batch.map(({ payload }) => payload),
        signal,
      );
      return {};
    },
    idle: sink.onEmptyBatch && (() => sink.onEmptyBatch?.()),
    close: () => sink.close?.(),
  };
}
