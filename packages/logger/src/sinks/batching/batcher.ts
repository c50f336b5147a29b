import { frames } from "../../context/frames.js";
import type { FailureListener, ManagedSink, SinkStats } from "../../delivery/managed-sink.js";
import { Waiters } from "../../delivery/waiters.js";
import type { LogEvent } from "../../events/log-event.js";
import { watchExit } from "../../runtime/process-exit.js";
import { describeFault } from "../../runtime/self-log.js";
import { LONGEST_TIMER_MS, realTimers } from "../../runtime/timers.js";
import { type Amount, type Backlog, type BacklogOwner, MemoryBacklog } from "./backlog.js";
import { Courier } from "./courier.js";
import type { Destination } from "./destination.js";
import { Ledger } from "./ledger.js";
import { watchProcessEnd } from "./process-end.js";

/** Durations are in milliseconds. */
export interface BatcherSettings {
  readonly batchLimit: Amount;
  readonly queueLimit: Amount;
  readonly period: number;
  readonly retryTimeLimit: number;
  readonly eagerlyEmitFirstEvent: boolean;
}

const SHORTEST_IDLE_PERIOD_MS = 100;
const PROCESS_ENDED = "the process ended first";

type Pace = "idle" | "period" | "due" | "awaited" | "urgent";

/** Queues events, and decides when its courier sends them. No timer here keeps the process alive. */
export class Batcher<Payload> implements ManagedSink {
  readonly isManaged = true;
  readonly #destination: Destination<Payload>;
  readonly #settings: BatcherSettings;
  readonly #ledger: Ledger;
  readonly #backlog: Backlog<Payload>;
  readonly #courier: Courier<Payload>;
  readonly #waiters = new Waiters();
  readonly #exit = watchExit();
  readonly #unwatch: () => void;
  #cancelTimer: (() => void) | undefined;
  #pace: Pace | undefined;
  #isEager: boolean;
  #closing: Promise<void> | undefined;
  #isStopped = false;

  constructor(
    destination: Destination<Payload>,
    settings: BatcherSettings,
    openBacklog = (_: BacklogOwner): Backlog<Payload> => new MemoryBacklog(settings.queueLimit),
  ) {
    this.#destination = destination;
    this.#settings = settings;
    this.#isEager = settings.eagerlyEmitFirstEvent;
    this.#ledger = new Ledger(destination);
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
      waiters: this.#waiters,
      isEmpty: () => this.#queued === 0,
      flush: () => this.flush(),
      giveUp: () => this.#giveUp(PROCESS_ENDED),
      stop: () => this.#stop(PROCESS_ENDED),
    });
    this.#schedule();
  }

  emit(event: LogEvent): void {
    const ledger = this.#ledger;
    if (this.#closing !== undefined) throw ledger.turnAway("dropped", "it is closed");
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
    // What the app logs in its own `exit` listener, only a disk buffer can still take.
    if (this.#exit.hasBegun) ledger.loseAtExit(this.#backlog.takeUnstored());
    else this.#schedule();
  }

  async flush(): Promise<void> {
    if (this.#isStopped) return;
    this.#backlog.refresh?.();
    if (this.#queued === 0) return;
    const delivered = this.#waiters.wait(this.#queued);
    this.#schedule();
    await delivered;
  }

  close(): Promise<void> {
    this.#closing ??= this.flush().then(async () => {
      this.#stop("the sink was closed first");
      await this.#destination.close();
    });
    return this.#closing;
  }

  stats(): SinkStats[] {
    return [this.#ledger.row(this.#queued)];
  }

  onFailure(listener: FailureListener): void {
    this.#ledger.addFallback(listener);
  }

  abandon(): void {
    this.#stop("closing ran out of time");
    // Whoever calls `close` hears of its fault.
    this.close().catch(() => {});
  }

  get #queued(): number {
    return this.#courier.inHand + this.#backlog.count;
  }

  #giveUp(reason: string): void {
    this.#courier.giveUp(reason);
    this.#waiters.releaseAll();
  }

  #stop(reason: string): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#cancelTimer?.();
    this.#unwatch();
    this.#giveUp(reason);
    this.#backlog.close?.();
    this.#ledger.sumUp(this.#queued);
  }

  #schedule(): void {
    if (this.#isStopped || this.#courier.isBusy) return;
    const pace = this.#currentPace();
    if (pace === this.#pace) return;
    this.#cancelTimer?.();
    this.#pace = pace;
    if (pace === "idle" && this.#destination.idle === undefined) return;
    const { period } = this.#settings;
    const ownDelay =
      pace === "idle" ? Math.max(period, SHORTEST_IDLE_PERIOD_MS) : pace === "period" ? period : 0;
    const delay = Math.ceil(Math.max(ownDelay, this.#courier.backOff.remaining(pace === "urgent")));
    // A batch belongs to no request, whichever one's event set it going.
    frames.run(undefined, () => {
      if (delay === 0 && this.#waiters.isAnyoneWaiting) void this.#work();
      else this.#workAfter(Math.min(delay, LONGEST_TIMER_MS));
    });
  }

  /** A test's fake timers may drive the period, but must not stall whoever awaits a flush. */
  #workAfter(delay: number): void {
    const { setTimeout, clearTimeout } = this.#waiters.isAnyoneWaiting ? realTimers : globalThis;
    const timer = setTimeout(() => void this.#work(), delay).unref();
    this.#cancelTimer = () => clearTimeout(timer);
  }

  #currentPace(): Pace {
    const { count, bytes } = this.#backlog;
    const isUnderWay = this.#courier.inHand > 0;
    if (count === 0 && !isUnderWay) return "idle";
    if (this.#waiters.isAnyoneWaiting) return this.#waiters.isUrgent ? "urgent" : "awaited";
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
      if (this.#queued === 0) this.#waiters.releaseAll();
    }
    this.#schedule();
  }
}
