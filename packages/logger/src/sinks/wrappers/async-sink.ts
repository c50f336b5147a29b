import { combineSinks, type Sinks } from "../../delivery/combined-sink.js";
import { isDraining, isEcho, runDrain } from "../../delivery/echoes.js";
import { keepable } from "../../delivery/keepable.js";
import { LateDelivery } from "../../delivery/late-delivery.js";
import { type ManagedSink, withEmit } from "../../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../../delivery/restricted-sink.js";
import type { LogEvent } from "../../events/log-event.js";
import type { Sink } from "../../events/sink.js";
import { argumentReader } from "../../runtime/arguments.js";
import { isWorkerThread, watchExit } from "../../runtime/process-exit.js";
import { realTimers } from "../../runtime/timers.js";
import { ASYNC_SINK_ARGS } from "./async-sink.schema.js";

/** The arguments of `asyncSink`. */
export interface AsyncSinkArgs extends SinkOptions {
  /** The sinks that it passes events to. */
  readonly configure: Sinks;
  /** How many events may wait before all are written at once. @default 10000 */
  readonly bufferSize?: number | undefined;
  /** An object with `startMonitoring(inspector)`. @resolve asyncSinkMonitor */
  readonly monitor?: AsyncSinkMonitor | undefined;
}

/** Watches the queue of an `asyncSink`. */
export interface AsyncSinkMonitor {
  startMonitoring(inspector: AsyncSinkInspector): void;
  stopMonitoring?(inspector: AsyncSinkInspector): void;
}

/** A live view of the queue of an `asyncSink`. */
export interface AsyncSinkInspector {
  readonly bufferSize: number;
  readonly count: number;
}

/** So few, for one turn, can pin little memory, and are spared the copying. */
const FEW_EVENTS = 16;

/** Takes formatting and writing out of the log call, to the end of the event loop's turn. It drops nothing. */
export function asyncSink(args: AsyncSinkArgs): Sink {
  warnOfUnknownArguments("asyncSink", args, ASYNC_SINK_ARGS);
  const given = argumentReader(ASYNC_SINK_ARGS, args);
  const inner = combineSinks(args?.configure, "configure");
  const bufferSize = given("bufferSize");
  const exit = watchExit();
  let mayHold = !isWorkerThread();
  const late = new LateDelivery(inner);
  let queue: LogEvent[] = [];
  let taken = 0;

  // `taken` is shared, so a sink that flushes or calls `process.exit` from here gets the rest written.
  const deliverAll = (): void => {
    while (taken < queue.length) late.deliver(queue[taken++]);
    queue = [];
    taken = 0;
    exit.handovers.delete(drain);
  };
  const drain = (): void => runDrain(deliverAll);
  const emit = (event: LogEvent): void => {
    if (!mayHold || exit.hasBegun || isDraining() || isEcho()) {
      if (taken === 0) drain();
      inner.emit(event);
      return;
    }
    late.expect(event);
    if (queue.length >= FEW_EVENTS) keepable(event);
    if (queue.push(event) >= bufferSize) {
      drain();
    } else if (queue.length === 1) {
      exit.handovers.add(drain);
      realTimers.setImmediate(drain);
    }
  };

  const inspector: AsyncSinkInspector = {
    bufferSize,
    get count() {
      return queue.length - taken;
    },
  };
  let { monitor } = args;
  monitor?.startMonitoring(inspector);
  const sink: ManagedSink = {
    ...withEmit(inner, emit),
    flush() {
      drain();
      return inner.flush?.();
    },
    async close() {
      mayHold = false;
      drain();
      await inner.close?.();
      monitor?.stopMonitoring?.(inspector);
      monitor = undefined;
    },
    stats: () => inner.stats().map((row) => ({ ...row, queued: row.queued + inspector.count })),
    onFailure: late.onFailure,
    startAuditing: undefined,
  };
  return restrictedSink(sink, args);
}
