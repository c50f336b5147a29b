import type { LogEvent } from "../events/log-event.js";
import { type FlowSnapshot, snapshotFlow } from "../runtime/flows.js";
import { tryEmit } from "./combined-sink.js";
import { type FailureListener, type ManagedSink, treeOf } from "./managed-sink.js";

/** Shared by all wrappers, because one may be handed an event that another has held. */
const callContexts = new WeakMap<LogEvent, FlowSnapshot>();

/**
 * Gives a sink events after their log calls have returned, each in the context of its own call.
 * In any other, a sub-logger would miss a sensitive area, or add another request's properties.
 */
export class LateDelivery {
  readonly #sink: ManagedSink;
  /** A context holds on to its request, so it is kept only for a sink that could tell. */
  readonly #needsContext: boolean;
  #onFailure: FailureListener | undefined;

  constructor(sink: ManagedSink) {
    this.#sink = sink;
    this.#needsContext = treeOf(sink).some((part) => part.readsContext);
  }

  /** Call it while the event's context is the current one. */
  expect(event: LogEvent): void {
    if (this.#needsContext && !callContexts.has(event)) callContexts.set(event, snapshotFlow());
  }

  /** For an event that a wrapper has made, and that has no log call of its own. */
  deliverIn(context: FlowSnapshot, event: LogEvent): void {
    callContexts.set(event, context);
    this.deliver(event);
  }

  /** Never throws: an event that the sink loses goes to the failure listener. */
  deliver(event: LogEvent): void {
    const context = callContexts.get(event);
    const isTaken =
      context?.runInAsyncScope(tryEmit, undefined, this.#sink, event) ?? tryEmit(this.#sink, event);
    if (!isTaken) this.#onFailure?.([event]);
  }

  /** In place of the sink's own `onFailure`. */
  readonly onFailure = (listener: FailureListener): void => {
    this.#onFailure = listener;
    this.#sink.onFailure?.(listener);
  };
}
