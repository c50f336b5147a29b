import { recordOf } from "../events/event-record.js";
import type { FullLogEvent } from "../events/full-log-event.js";
import type { LogEvent } from "../events/log-event.js";
import type { Sink } from "../events/sink.js";
import { AccountedSink } from "./accounted-sink.js";
import { type FailureListener, type ManagedSink, startAuditing, withEmit } from "./managed-sink.js";

/**
 * `inner` with another `emit`, which decides what to pass to `inner.emit`. Flushing, closing, counts,
 * fallbacks and audit errors work as they do for `inner`. What `emit` itself throws counts as a failure.
 */
export function wrapSink(inner: Sink, emit: (event: FullLogEvent) => unknown): Sink {
  if (typeof inner?.emit !== "function" || typeof emit !== "function")
    throw new TypeError("wrapSink needs a sink, and then a function that passes events on to it.");
  const emitAny = (event: LogEvent): unknown => emit(recordOf(event));
  if ((inner as ManagedSink).isManaged === true) return wrapManaged(inner as ManagedSink, emitAny);
  // `emit` calls the user's own object, which keeps no account, so one account serves both.
  const both: Sink = {
    emit: emitAny,
    flush: () => inner.flush?.(),
    close: () => inner.close?.(),
    setFailureListener: (listener) => inner.setFailureListener?.(listener),
  };
  return new AccountedSink(both, inner.constructor?.name);
}

/** `inner` counts what reaches it. A second account covers the events that are lost or wait on the way there. */
function wrapManaged(inner: ManagedSink, emit: Sink["emit"]): ManagedSink {
  const lostByInner = (): number => inner.stats().reduce((sum, row) => sum + row.failed + row.dropped, 0);
  const innerFaults: unknown[] = [];
  let onFailure: FailureListener | undefined;

  const guarded = (event: LogEvent): unknown => {
    const lostBefore = lostByInner();
    const throwIfOwn = (fault: unknown): void => {
      if (lostByInner() === lostBefore) throw fault;
    };
    try {
      const result = emit(event) as PromiseLike<unknown> | undefined;
      if (typeof result?.then !== "function") return undefined;
      return result.then(undefined, (fault) => {
        throwIfOwn(fault);
        onFailure?.([event]);
      });
    } catch (fault) {
      throwIfOwn(fault);
      return void innerFaults.push(fault);
    }
  };
  const own = new AccountedSink({ emit: guarded }, `wrapped ${inner.stats()[0]?.name ?? "Sink"}`);

  return {
    ...withEmit(inner, (event) => {
      own.emit(event);
      if (innerFaults.length > 0) throw innerFaults.pop();
    }),
    readsContext: true,
    async flush() {
      if (own.stats()[0].queued > 0) await Promise.all([own.flush(), inner.flush?.()]);
      await inner.flush?.();
    },
    stats() {
      const [{ queued, dropped, failed }] = own.stats();
      return inner.stats().map((row) => ({
        ...row,
        queued: row.queued + queued,
        dropped: row.dropped + dropped,
        failed: row.failed + failed,
      }));
    },
    onFailure(listener) {
      onFailure = listener;
      own.onFailure(listener);
      inner.onFailure?.(listener);
    },
    abandon() {
      own.abandon();
      inner.abandon?.();
    },
    startAuditing() {
      own.startAuditing();
      startAuditing(inner);
    },
  };
}
