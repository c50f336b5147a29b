import { frames } from "../../context/frames.js";
import { cutsEcho } from "../../delivery/echoes.js";
import { keepable } from "../../delivery/keepable.js";
import type { FailureListener, SinkStats } from "../../delivery/managed-sink.js";
import type { QueueingSink } from "../../delivery/succession.js";
import { Waiters } from "../../delivery/waiters.js";
import type { LogEvent } from "../../events/log-event.js";
import { isWorkerd } from "../../runtime/host.js";
import { watchExit } from "../../runtime/process-exit.js";
import { describeFault } from "../../runtime/self-log.js";
import { appTimers, LONGEST_TIMER_MS, realTimers } from "../../runtime/timers.js";
import { type Amount, type Backlog, type BacklogOwner, MemoryBacklog } from "./backlog.js";
import { Courier } from "./courier.js";
import type { Destination } from "./destination.js";
import { Ledger } from "./ledger.js";
import { watchProcessEnd } from "./process-end.js";
import { RequestTurns } from "./request-turns.js";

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
export class Batcher<Payload> implements QueueingSink {
  readonly isManaged = true;
  readonly queueKind: string;
  readonly #destination: Destination<Payload>;
  readonly #settings: BatcherSettings;
  readonly #ledger: Ledger;
  readonly #backlog: Backlog<Payload>;
  readonly #courier: Courier<Payload>;
  readonly #turns: RequestTurns | undefined;
  readonly #waiters = new Waiters();
  readonly #exit = watchExit();
  readonly #unwatch: () => void;
  #cancelTimer: (() => void) | undefined;
  #pace: Pace | undefined;
  #isEager: boolean;
  #closing: Promise<void> | undefined;
  #isStopped = false;
  /** Since a reload: the sink that takes the queue if this one cannot deliver it. */
  #heir: Batcher<Payload> | undefined;
  #hasBequeathed = false;
  /** The sink that this one has replaced, while that is still delivering. */
  #forerunner: Batcher<Payload> | undefined;

  constructor(
    destination: Destination<Payload>,
    settings: BatcherSettings,
    openBacklog = (_: BacklogOwner): Backlog<Payload> => new MemoryBacklog(settings.queueLimit),
  ) {
    this.#destination = destination;
    this.queueKind = destination.name;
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
    if (isWorkerd) this.#turns = new RequestTurns(this.#courier, () => this.#work());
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
    if (this.#destination.mayLog && cutsEcho()) {
      ledger.counts.dropped++;
      return;
    }
    let payload: Payload;
    try {
      payload = this.#destination.pack(event);
    } catch (fault) {
      throw ledger.turnAway("failed", describeFault(fault));
    }
    const size = this.#destination.sizeOf(payload);
    const kept = ledger.hasFallback ? keepable(event) : undefined;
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
    await this.#settling();
    if (this.#hasBequeathed) await this.#heir?.flush();
  }

  retire(heir: this | undefined): void {
    // Even where requests hang, reloads leave no more than two queues.
    if (heir !== undefined && this.#forerunner !== undefined) this.#forerunner.#bequeath();
    if (heir === undefined || this.#queued === 0) return;
    this.#heir = heir;
    heir.#forerunner = this;
    if (this.#courier.backOff.failingFor !== undefined && !this.#courier.isBusy) this.#bequeath();
  }

  close(): Promise<void> {
    this.#closing ??= this.#flushLast().then(async () => {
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

  /** Resolves when what is queued now is settled. */
  #settling(): Promise<void> {
    const target = this.#waiters.settled + this.#queued;
    const isDone = (): boolean => this.#isStopped || this.#queued === 0 || this.#waiters.settled >= target;
    const settled = this.#turns?.sendUntil(isDone) ?? this.#waiters.wait(this.#queued);
    this.#schedule();
    return settled;
  }

  /** The forerunner may yet fail, and leave its queue to this sink. */
  async #flushLast(): Promise<void> {
    const earlier = this.#isStopped ? undefined : this.#forerunner;
    if (earlier !== undefined && earlier.#queued > 0) await earlier.#settling();
    await this.flush();
  }

  /** Moves what is in memory to the heir, within the heir's limits. */
  #bequeath(): void {
    const heir = this.#heir;
    if (heir === undefined || heir.#isStopped) return;
    if (heir.#forerunner === this) heir.#forerunner = undefined;
    const parcels = this.#courier.withdraw();
    if (parcels.length === 0) return;
    const surplus = parcels.filter((parcel) => !heir.#backlog.add(parcel));
    this.#hasBequeathed = true;
    this.#waiters.advance(parcels.length);
    heir.#schedule();
    this.#ledger.lose("dropped", surplus, "the queue was full after a reload");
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
    if (this.#heir !== undefined && this.#heir.#forerunner === this) this.#heir.#forerunner = undefined;
    this.#giveUp(reason);
    this.#backlog.close?.();
    this.#ledger.sumUp(this.#queued);
  }

  #schedule(): void {
    if (this.#isStopped || this.#courier.isBusy || this.#turns !== undefined) return;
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
    const { setTimeout, clearTimeout } = this.#waiters.isAnyoneWaiting ? realTimers : appTimers();
    const timer = setTimeout(() => void this.#work(), delay);
    timer.unref?.();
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
      if (this.#courier.backOff.failingFor !== undefined) this.#bequeath();
      if (this.#queued === 0) this.#waiters.releaseAll();
    }
    this.#schedule();
  }
}
