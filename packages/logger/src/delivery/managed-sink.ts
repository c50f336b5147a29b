import type { LogEvent } from "../events/log-event.js";
import type { Sink } from "../events/sink.js";
import { AccountedSink } from "./accounted-sink.js";
import { isEmitter, isWritable } from "./streams.js";
import { writableAsSink } from "./writable-as-sink.js";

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
  /** Under volume control: how many of `queued` and `dropped` are held back or left out on purpose. */
  readonly suppressed?: number;
}

/** Hears of events that `emit` accepted and that were lost later. It must not throw. */
export type FailureListener = (events: readonly LogEvent[]) => void;

/**
 * A sink that keeps its own account and reports its own faults, as all built-in ones do.
 * `emit` throws when it knows at once that the event is lost, after counting and reporting it.
 * `flush` writes what it can before it first awaits, and `close` may be called twice.
 */
export interface ManagedSink extends Sink {
  readonly isManaged: true;
  /** The sinks inside a wrapper. */
  readonly parts?: readonly ManagedSink[];
  /** The user's sink that this one keeps the account for. */
  readonly source?: Sink;
  /** Its `emit` may depend on the asynchronous context, as any code of the user's may. */
  readonly readsContext?: boolean;
  /** One row for each destination: a wrapper gives the rows of the sinks inside it. */
  stats(): SinkStats[];
  /** Lets a fallback take the events that are lost later. */
  onFailure?(listener: FailureListener): void;
  /** Closing has run out of time: count what is queued as dropped, and let the process end. */
  abandon?(): void;
  /** From now on `emit` returns only if the event was written. A sink without this cannot audit. */
  startAuditing?(): void;
}

/** Keeps the account for a sink that has none, and makes a sink of a writable stream. */
export function manage(sink: Sink, name?: string): ManagedSink {
  if ((sink as ManagedSink).isManaged === true) return sink as ManagedSink;
  if (!isEmitter(sink)) return new AccountedSink(sink, name);
  if (isWritable(sink)) return writableAsSink(sink);
  throw new TypeError(
    "An event emitter is not a sink: its emit would write nothing. Give a writable stream, or an object with an emit(event) of its own.",
  );
}

/** `inner` with another `emit`. */
export function withEmit(inner: ManagedSink, emit: Sink["emit"]): ManagedSink {
  return {
    isManaged: true,
    parts: [inner],
    emit,
    flush: () => inner.flush?.(),
    close: () => inner.close?.(),
    stats: () => inner.stats(),
    onFailure: (listener) => inner.onFailure?.(listener),
    abandon: () => inner.abandon?.(),
    startAuditing: () => startAuditing(inner),
  };
}

/** `sink` and every sink inside it. */
export function treeOf(sink: ManagedSink): ManagedSink[] {
  return [sink, ...(sink.parts ?? []).flatMap(treeOf)];
}

export function startAuditing(sink: ManagedSink): void {
  if (sink.startAuditing === undefined) {
    throw new TypeError(
      "An audit sink must write each event before the log call returns. Remote, stream, batching, Async and volume control sinks do not.",
    );
  }
  sink.startAuditing();
}
