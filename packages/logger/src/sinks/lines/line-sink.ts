import type { Account } from "../../delivery/account.js";
import type { ManagedSink, SinkStats } from "../../delivery/managed-sink.js";
import { type EventRecord, recordOf } from "../../events/event-record.js";
import { ERROR } from "../../events/levels.js";
import type { LogEvent } from "../../events/log-event.js";
import type { EventEncoder } from "../../formatting/encoding-formatter.js";
import { CheckBudget } from "../../runtime/check-budget.js";
import { isWorkerThread, watchExit } from "../../runtime/process-exit.js";
import { ReportableError } from "../../runtime/self-log.js";
import { realTimers } from "../../runtime/timers.js";
import type { LineDestination } from "./destination.js";
import { LineBuffer } from "./line-buffer.js";

const LONGEST_HOLD_MS = 100;

export interface LineSinkParts {
  readonly account: Account;
  readonly encode: EventEncoder;
  readonly destination: LineDestination;
  readonly buffered: boolean;
}

/** What the file and console sinks share: it decides when encoded lines go to the operating system. */
export class LineSink implements ManagedSink {
  readonly isManaged = true;
  readonly #account: Account;
  readonly #encode: EventEncoder;
  readonly #destination: LineDestination;
  readonly #lines: LineBuffer;
  readonly #exit = watchExit();
  #isBuffered: boolean;
  /** Without one, each line is settled as it is written. */
  #checks: CheckBudget | undefined;
  #heldSince = 0;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;
  #isBusy = false;
  /** Logged by a formatter, a hook or a `SelfLog` listener while another line was under way. */
  #interruptions: EventRecord[] = [];

  constructor({ account, encode, destination, buffered }: LineSinkParts) {
    this.#account = account;
    this.#encode = encode;
    this.#destination = destination;
    this.#lines = new LineBuffer(destination, account);
    this.#isBuffered = buffered && !isWorkerThread();
    this.#checks = destination.confirm && new CheckBudget();
  }

  emit(event: LogEvent): void {
    if (this.#isBusy) {
      this.#interruptions.push(recordOf(event));
      return;
    }
    this.#isBusy = true;
    try {
      this.#accept(recordOf(event));
    } finally {
      // First, because on an overflowing stack the call may fail.
      this.#isBusy = false;
      if (this.#interruptions.length > 0) this.#endWork();
    }
  }

  flush(): void {
    this.#settle();
  }

  close(): unknown {
    if (this.#isClosed) return undefined;
    this.#settle();
    // The console holds nothing open, so another logger may go on using its sink.
    this.#isClosed = this.#destination.close !== undefined;
    return this.#destination.close?.();
  }

  stats(): SinkStats[] {
    return [this.#account.row(this.#lines.heldCount)];
  }

  onFailure(listener: (events: readonly LogEvent[]) => void): void {
    this.#lines.onLoss = listener;
  }

  startAuditing(): void {
    this.#isBuffered = false;
    this.#checks = undefined;
  }

  #accept(event: EventRecord): void {
    const lines = this.#lines;
    if (this.#isClosed || this.#destination.needsTurn(event, lines.heldBytes)) this.#turn(event);
    if (lines.heldCount === 0) this.#heldSince = event.time;
    lines.append(event, this.#encode);
    if (!this.#mayHold(event) || lines.isFull || this.#timer === undefined || this.#exit.hasBegun)
      this.#passOn(event);
  }

  /** Apart, because V8 throws away all that it has compiled around a branch that is taken for the first time. */
  #passOn(event: EventRecord): void {
    const lines = this.#lines;
    const mayHold = this.#mayHold(event);
    if (lines.isFull || this.#exit.hasBegun || (!mayHold && (this.#checks?.take(event.time) ?? true))) {
      lines.settle(event);
      return;
    }
    if (this.#timer === undefined) this.#settleLater();
    if (!mayHold) lines.send(event);
  }

  /** The timer cannot fire while the app is busy, so the events' own times count too. */
  #mayHold({ rank, time }: EventRecord): boolean {
    return this.#isBuffered && rank < ERROR && time - this.#heldSince < LONGEST_HOLD_MS;
  }

  #turn(event: EventRecord): void {
    try {
      if (this.#isClosed) throw new ReportableError("it has been closed.");
      this.#lines.settle();
      this.#destination.turn(event);
    } catch (fault) {
      this.#account.drop(1, fault);
      throw fault;
    }
  }

  #settleLater(): void {
    this.#timer = realTimers.setTimeout(this.#settle, LONGEST_HOLD_MS).unref();
    this.#exit.tasks.add(this.#settle);
  }

  readonly #settle = (): void => {
    realTimers.clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#exit.tasks.delete(this.#settle);
    if (this.#lines.isEmpty) return;
    // Called from inside a formatter or a hook, when the last line may be half encoded.
    if (this.#isBusy) {
      if (!this.#exit.hasBegun) this.#settleLater();
      return;
    }
    this.#isBusy = true;
    try {
      this.#lines.settle();
    } finally {
      this.#endWork();
    }
  };

  #endWork(): void {
    this.#isBusy = true;
    try {
      if (this.#interruptions.length > 0) this.#acceptInterruptions();
    } finally {
      this.#isBusy = false;
    }
  }

  #acceptInterruptions(): void {
    for (const event of this.#interruptions.splice(0)) {
      try {
        this.#accept(event);
      } catch {
        // Counted and reported, and its caller has moved on.
      }
    }
    // What these logged in turn would never end.
    this.#account.dropped += this.#interruptions.splice(0).length;
  }
}
