import type { LogEvent } from "./log-event.js";

/** A destination for events. It sees them masked, and may keep them: they never change. */
export interface Sink {
  /** Throwing, or returning a promise that rejects, counts the event as failed. */
  emit(event: LogEvent): unknown;
  /** Delivers what the sink holds. */
  flush?(): unknown;
  /** Releases what the sink has opened. `flush` has been called first. */
  close?(): unknown;
  /** Gives a sink that holds events the means to say later that it has lost some, and why. */
  setFailureListener?(listener: (events: readonly LogEvent[], cause?: unknown) => void): void;
}
