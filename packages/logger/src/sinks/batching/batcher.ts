import { frames } from "../../context/frames.js";
import { describeFault } from "../../diagnostics/self-log.js";
import type { LogEvent } from "../../events/log-event.js";
import type { ManagedSink, SinkStats } from "../managed-sink.js";
import { type Amount, type Backlog, type BacklogOwner, MemoryBacklog } from "./backlog.js";
import { Courier } from "./courier.js";
import type { Destination } from "./destination.js";
import { Ledger } from "./ledger.js";
import { watchProcessEnd } from "./process-end.js";
import { LONGEST_TIMER_MS, Waiters } from "./waiters.js";

/** Durations are in milliseconds. */
export interface BatcherSettings {
  readonly batchLimit: Amount;
  readonly queueLimit: Amount;
  readonly period: number;
  readonly retryTimeLimit: number;
  readonly eagerlyEmitFirstEvent: boolean;
}

/** How long each kind of wait goes on while nothing is delivered. */
const PATIENCE_MS = { flush: 30_000, processEnd: 5000, stored: 1500 };
const LONGEST_LAST_DELIVERY_MS = 30_000;
/** An app that logs in `beforeExit` does so again after each delivery, and would never end. */
const MOST_LAST_DELIVERIES = 3;
const SHORTEST_IDLE_PERIOD_MS = 100;

type Pace = "idle" | "period" | "due" | "hurried";

/** Queues events, and decides when its courier sends them. */
export class Batcher<Payload> implements ManagedSink {
  readonly isManaged = true;
  readonly #destination: Destination<Payload>;
  readonly #settings: BatcherSettings;
  readonly #ledger: Ledger;
  readonly #backlog: Backlog<Payload>;
  readonly #courier: Courier<Payload>;
  readonly #waiters = new Waiters();
  readonly #unwatch: () => void;
  #timer: NodeJS.Timeout | undefined;
  #pace: Pace | undefined;
  #isEager: boolean;
  #lastDeliveries = 0;
  #closing: Promise<void> | undefined;
  #isStopped = false;
  #hasProcessEnded = false;

  constructor(
    destination: Destination<Payload>,
    settings: BatcherSettings,
    openBacklog = (_: BacklogOwner): Backlog<Payload> => new MemoryBacklog(settings.queueLimit),
  ) {
    this.#destination = destination;
    this.#settings = settings;
    this.#isEager = settings.eagerlyEmitFirstEvent;
    this.#ledger = new Ledger(destination.name);
    this.#backlog = openBacklog({
      wake: () => this.#schedule(),
      lose: (count, reason) => {
        this.#ledger.loseCount("dropped", count, reason);
        this.#waiters.advance(count);
      },
    });
    const { batchLimit, retryTimeLimit } = settings;
    this.#courier = new Courier(destination, this.#backlog, this.#ledger, batchLimit, retryTimeLimit);
    this.#unwatch = watchProcessEnd({
      beforeEnd: () => void this.#deliverLast(),
      atEnd: () => {
        this.#hasProcessEnded = true;
        this.#stop("the process ended first");
      },
    });
    this.#schedule();
  }

  emit(event: LogEvent): void {
    const ledger = this.#ledger;
    if (!this.#hasProcessEnded && (this.#isStopped || this.#closing))
      throw ledger.turnAway("dropped", "it is closed");
    let payload: Payload;
    try {
      payload = this.#destination.pack(event);
    } catch (fault) {
      throw ledger.turnAway("failed", describeFault(fault));
    }
    const size = this.#destination.sizeOf(payload);
    const kept = ledger.hasFallback ? event : undefined;
    if (!this.#backlog.add({ payload, size, queuedAt: performance.now(), event: kept })) {
      throw ledger.turnAway("dropped", "its queue is full");
    }
    if (this.#hasProcessEnded) this.#keepOnlyStored();
    else this.#schedule();
  }

  async flush(): Promise<void> {
    this.#backlog.refresh?.();
    await this.#drain(PATIENCE_MS.flush);
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  stats(): SinkStats[] {
    const { written, dropped, failed } = this.#ledger.counts;
    return [{ name: this.#destination.name, written, queued: this.#queued, dropped, failed }];
  }

  onFailure(listener: (events: readonly LogEvent[]) => void): void {
    this.#ledger.addFallback(listener);
  }

  abandon(): void {
    this.#stop("closing ran out of time");
    // The destination is released even when the caller has stopped waiting.
    this.close().catch(() => {});
  }

  get #queued(): number {
    return this.#courier.inHand + this.#backlog.count;
  }

  /** What is on disk is safe, so nobody waits long for a destination that is down. */
  get #canLeaveOnDisk(): boolean {
    return this.#courier.holdsStored && (this.#courier.backOff.failingFor ?? 0) >= PATIENCE_MS.stored;
  }

  async #drain(patience: number): Promise<boolean> {
    if (this.#isStopped || this.#queued === 0) return true;
    const drained = this.#waiters.wait(this.#queued, patience);
    this.#schedule();
    return drained;
  }

  async #close(): Promise<void> {
    if (!this.#canLeaveOnDisk) await this.#drain(Math.max(this.#settings.retryTimeLimit, PATIENCE_MS.flush));
    this.#stop("the sink was closed first");
    await this.#destination.close();
  }

  async #deliverLast(): Promise<void> {
    if (this.#queued === 0 || this.#canLeaveOnDisk || this.#lastDeliveries++ >= MOST_LAST_DELIVERIES) return;
    const deadline = setTimeout(() => this.#waiters.releaseAll(), LONGEST_LAST_DELIVERY_MS).unref();
    const isDelivered = await this.#drain(PATIENCE_MS.processEnd);
    clearTimeout(deadline);
    if (isDelivered) return;
    // Giving up now, not at `exit`, leaves a fallback the time to deliver.
    this.#lastDeliveries = MOST_LAST_DELIVERIES;
    this.#courier.giveUp("the process ended first");
  }

  #stop(reason: string): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    clearTimeout(this.#timer);
    this.#unwatch();
    this.#courier.giveUp(reason);
    this.#backlog.close?.();
    this.#ledger.sumUp(this.#queued);
    this.#waiters.releaseAll();
  }

  /** For an event from the app's own `exit` listener, which only a disk buffer can still take. */
  #keepOnlyStored(): void {
    this.#courier.giveUp("the process ended first");
    this.#ledger.sumUp(0);
  }

  #schedule(): void {
    if (this.#isStopped || this.#courier.isBusy) return;
    const pace = this.#currentPace();
    if (pace === this.#pace) return;
    clearTimeout(this.#timer);
    this.#pace = pace;
    if (pace === "idle" && this.#destination.idle === undefined) return;
    const { period } = this.#settings;
    const ownDelay = { idle: Math.max(period, SHORTEST_IDLE_PERIOD_MS), period, due: 0, hurried: 0 }[pace];
    const delay = Math.ceil(Math.max(ownDelay, this.#courier.backOff.remaining(pace === "hurried")));
    // A batch belongs to no request, whichever one's event set it going.
    frames.run(undefined, () => {
      if (pace === "hurried" && delay === 0) void this.#work();
      else this.#timer = setTimeout(() => void this.#work(), Math.min(delay, LONGEST_TIMER_MS)).unref();
    });
  }

  #currentPace(): Pace {
    const { count, bytes } = this.#backlog;
    const isUnderWay = this.#courier.inHand > 0;
    if (count === 0 && !isUnderWay) return "idle";
    if (this.#waiters.isAnyoneWaiting) return "hurried";
    const { batchLimit, queueLimit } = this.#settings;
    const isFull =
      count >= Math.min(batchLimit.count, queueLimit.count) ||
      bytes >= Math.min(batchLimit.bytes, queueLimit.bytes / 2);
    return isUnderWay || isFull || this.#isEager ? "due" : "period";
  }

  async #work(): Promise<void> {
    const isIdle = this.#pace === "idle";
    this.#pace = undefined;
    if (isIdle) {
      await this.#courier.idle();
    } else {
      this.#isEager = false;
      this.#waiters.advance(await this.#courier.send());
      if (this.#canLeaveOnDisk) this.#waiters.releaseAll();
    }
    this.#schedule();
  }
}
