import type { LogEvent } from "../../events/log-event.js";

/** One event in the form in which it waits to be sent. */
export interface Parcel<Payload> {
  readonly payload: Payload;
  /** In bytes. */
  readonly size: number;
  /** On the clock of `performance.now()`. */
  readonly queuedAt: number;
  /** Kept only while a fallback may want it. */
  readonly event?: LogEvent | undefined;
  /** It is on disk, so it is never given up for taking too long. */
  readonly isStored?: boolean;
}

/** What became of a batch. A parcel that is in none of the lists was written. */
export interface Outcome<Payload> {
  readonly retry?: readonly Parcel<Payload>[];
  /** To be sent again at once, because the destination will give them another form. */
  readonly revised?: readonly Parcel<Payload>[];
  readonly refused?: readonly Parcel<Payload>[];
  /** How many more were refused, when the destination does not say which. */
  readonly refusedCount?: number;
  /** The batch was refused whole, as bad or too large: its halves are sent in turn. */
  readonly split?: boolean;
  /** For diagnostics, so never a logged value, a credential or a reply's text. */
  readonly reason?: string;
  /** Milliseconds for which the destination asked to be left alone. */
  readonly retryAfter?: number | undefined;
}

/** Where a batcher sends its events, one batch at a time. */
export interface Destination<Payload> {
  /** After a reload, a destination may be given the payloads of an earlier one of its name. */
  readonly name: string;
  /** Tells destinations of one name apart. It is printed, so it holds no credential. */
  readonly address?: string;
  /** It runs code of the user's, which may log. */
  readonly mayLog?: boolean;
  /** Runs inside the log call. Throwing counts the event as failed. */
  pack(event: LogEvent): Payload;
  sizeOf(payload: Payload): number;
  /** Throwing retries the whole batch. `signal` aborts when the batch has been given up. */
  deliver(batch: readonly Parcel<Payload>[], signal: AbortSignal): Promise<Outcome<Payload>>;
  /** Called after each period in which there was nothing to send. */
  idle?: ((signal: AbortSignal) => unknown) | undefined;
  close(): unknown;
}
