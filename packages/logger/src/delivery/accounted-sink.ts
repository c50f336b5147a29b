import type { LogEvent } from "../events/log-event.js";
import type { Sink } from "../events/sink.js";
import { watchExit } from "../runtime/process-exit.js";
import { ReportableError } from "../runtime/self-log.js";
import { Account } from "./account.js";
import { cutsEcho, type Delivery, runDelivery } from "./echoes.js";
import { keepable } from "./keepable.js";
import type { FailureListener, ManagedSink, SinkStats } from "./managed-sink.js";

/** The promises that `emit` returned between two flushes. Only counted, so one that hangs costs no memory. */
interface Round {
  open: number;
  onDone?: () => void;
}

/** With a fallback, unsettled events are kept, so a sink that hangs must not be given them without end. */
const MOST_UNSETTLED = 100_000;

/** A user's sink, with an account of its events and a guard against its faults. */
export class AccountedSink implements ManagedSink {
  readonly isManaged = true;
  readonly readsContext = true;
  readonly #account: Account;
  /** Kept only for a fallback, which takes them if closing runs out of time. */
  readonly #unsettled = new Set<{ readonly event: LogEvent }>();
  #onFailure: FailureListener | undefined;
  #refusal: ReportableError | undefined;
  #round: Round = { open: 0 };
  #earlierRounds: Promise<unknown> | undefined;
  #queued = 0;
  #returnsPromises: boolean;
  #isAuditing = false;
  #isAbandoned = false;
  #isClosed = false;

  constructor(
    readonly source: Sink,
    name: string | undefined = source.constructor?.name,
  ) {
    this.#account = new Account(name && name !== "Object" ? name : "Sink");
    this.#returnsPromises = source.emit.constructor?.name === "AsyncFunction";
    source.setFailureListener?.((events, cause) => this.#loseLater([...events], cause));
  }

  emit(event: LogEvent): void {
    if (this.#returnsPromises && cutsEcho()) {
      this.#account.dropped++;
      return;
    }
    if (this.#unsettled.size >= MOST_UNSETTLED) throw this.#turnAway();
    try {
      if (this.#returnsPromises) runDelivery((delivery) => this.#deliver(event, delivery));
      else this.#deliver(event, undefined);
    } catch (fault) {
      // Counted without a call, for which an overflowing stack has no room.
      this.#account.failed++;
      this.#account.reportFailure(fault);
      throw fault;
    }
  }

  async flush(): Promise<void> {
    if (this.#queued > 0) {
      // The sink may be waiting for a flush to settle its promises, and may hold more once they have.
      await Promise.all([this.#endRound(), this.source.flush?.()]);
    }
    if (!this.#isClosed) await this.source.flush?.();
  }

  close(): unknown {
    if (this.#isClosed) return undefined;
    this.#isClosed = true;
    return this.source.close?.();
  }

  stats(): SinkStats[] {
    return [this.#account.row(this.#queued)];
  }

  onFailure(listener: FailureListener): void {
    this.#onFailure = listener;
  }

  abandon(): void {
    this.#isAbandoned = true;
    watchExit().tasks.delete(this.#abandonAtExit);
    this.#account.dropped += this.#queued;
    this.#queued = 0;
    const events = [...this.#unsettled].map(({ event }) => event);
    this.#unsettled.clear();
    if (events.length > 0) this.#onFailure?.(events);
  }

  startAuditing(): void {
    this.#isAuditing = true;
  }

  /** They counted as written when `emit` returned. */
  #loseLater(events: readonly LogEvent[], cause: unknown): void {
    this.#account.written -= events.length;
    for (const _ of events) this.#account.fail(cause ?? new ReportableError("it lost an event."));
    if (events.length > 0) this.#onFailure?.(events);
  }

  #turnAway(): ReportableError {
    this.#refusal ??= new ReportableError(`${MOST_UNSETTLED} of its promises are unsettled.`);
    this.#account.drop(1, this.#refusal);
    return this.#refusal;
  }

  #deliver(event: LogEvent, delivery: Delivery | undefined): void {
    let result: PromiseLike<unknown> | undefined;
    try {
      result = this.source.emit(event) as PromiseLike<unknown> | undefined;
    } finally {
      if (delivery !== undefined) delivery.isUnderWay = typeof result?.then === "function";
    }
    if (typeof result?.then !== "function") {
      this.#account.written++;
    } else if (this.#isAuditing) {
      Promise.resolve(result).catch(() => {});
      throw new ReportableError("An audit sink returned a promise, so its event may not have been written.");
    } else {
      this.#returnsPromises = true;
      this.#track(Promise.resolve(result), event, delivery);
    }
  }

  #track(result: Promise<unknown>, event: LogEvent, delivery: Delivery | undefined): void {
    const round = this.#round;
    const entry = { event: keepable(event) };
    const settle = (record: () => void): void => {
      if (delivery !== undefined) delivery.isUnderWay = false;
      if (!this.#isAbandoned) {
        this.#unsettled.delete(entry);
        if (--this.#queued === 0) watchExit().tasks.delete(this.#abandonAtExit);
        record();
      }
      if (--round.open === 0) round.onDone?.();
    };
    round.open++;
    if (this.#queued++ === 0) watchExit().tasks.add(this.#abandonAtExit);
    if (this.#onFailure !== undefined) this.#unsettled.add(entry);
    result.then(
      () => settle(() => this.#account.written++),
      (fault) =>
        settle(() => {
          this.#account.fail(fault);
          this.#onFailure?.([event]);
        }),
    );
  }

  readonly #abandonAtExit = (): void => {
    this.#account.warn(`had not finished with ${this.#queued} of its events when the process ended.`);
    this.abandon();
  };

  /** Resolves when every promise so far has settled, however many come later. */
  #endRound(): Promise<unknown> {
    const round = this.#round;
    this.#round = { open: 0 };
    const done = new Promise<void>((resolve) => {
      round.onDone = resolve;
      if (round.open === 0) resolve();
    });
    this.#earlierRounds = Promise.resolve(this.#earlierRounds).then(() => done);
    return this.#earlierRounds;
  }
}
