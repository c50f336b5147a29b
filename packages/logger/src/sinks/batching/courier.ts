import { describeFault } from "../../runtime/self-log.js";
import { BackOff } from "./back-off.js";
import type { Amount, Backlog } from "./backlog.js";
import type { Destination, Outcome, Parcel } from "./destination.js";
import type { Ledger } from "./ledger.js";

/** Takes one batch at a time from a backlog, and sees it through retries and halving. */
export class Courier<Payload> {
  readonly backOff = new BackOff();
  /** What is left of the batch in hand. The first part is sent next. */
  #parts: (readonly Parcel<Payload>[])[] = [];
  #attempt: AbortController | undefined;

  constructor(
    private readonly destination: Destination<Payload>,
    private readonly backlog: Backlog<Payload>,
    private readonly ledger: Ledger,
    private readonly batchLimit: Amount,
    private readonly retryTimeLimit: number,
  ) {}

  /** How many events have left the backlog and are not settled. */
  get inHand(): number {
    return this.#parts.reduce((sum, part) => sum + part.length, 0);
  }

  get isBusy(): boolean {
    return this.#attempt !== undefined;
  }

  /** Makes one attempt, and resolves to the number of events that it settled. Never rejects. */
  async send(): Promise<number> {
    const part = this.#parts[0] ?? this.#takeBatch();
    if (part.length === 0) return 0;
    this.#parts[0] = part;
    const outcome = await this.#run((signal) => this.destination.deliver(part, signal), part);
    if (outcome === undefined) return 0;
    if (outcome.split && part.length > 1) {
      const half = Math.ceil(part.length / 2);
      this.#parts.splice(0, 1, part.slice(0, half), part.slice(half));
      this.backOff.succeed();
      return 0;
    }
    return this.#settle(part, outcome.split ? { ...outcome, refused: part } : outcome);
  }

  /** Lets the destination do what it does when there is nothing to send. */
  async idle(): Promise<void> {
    await this.#run(async (signal) => {
      await this.destination.idle?.(signal);
      return {};
    }, []);
  }

  /** Forgets an attempt that will never end. Its batch is sent again. */
  disown(): void {
    this.#attempt = undefined;
  }

  /** Drops every event that is not on disk. */
  giveUp(reason: string): void {
    this.ledger.lose("dropped", this.withdraw(), reason);
  }

  /** Stops the attempt under way, and gives back every event that is not on disk, oldest first. */
  withdraw(): Parcel<Payload>[] {
    this.#attempt?.abort();
    this.#attempt = undefined;
    const inHand = this.#parts[0]?.[0].isStored ? [] : this.#parts.splice(0).flat();
    return inHand.concat(this.backlog.takeUnstored());
  }

  /** A backlog on disk can fail for a while, as when the process is out of file descriptors. */
  #takeBatch(): readonly Parcel<Payload>[] {
    try {
      return this.backlog.take(this.batchLimit);
    } catch (fault) {
      this.backOff.fail();
      this.ledger.retry(describeFault(fault));
      return [];
    }
  }

  /** Undefined when the attempt was given up meanwhile. */
  async #run(
    work: (signal: AbortSignal) => Promise<Outcome<Payload>>,
    part: readonly Parcel<Payload>[],
  ): Promise<Outcome<Payload> | undefined> {
    const attempt = new AbortController();
    this.#attempt = attempt;
    const outcome = await work(attempt.signal).catch((fault) => ({
      retry: part,
      reason: describeFault(fault),
    }));
    if (this.#attempt !== attempt) return undefined;
    this.#attempt = undefined;
    return outcome;
  }

  #settle(part: readonly Parcel<Payload>[], outcome: Outcome<Payload>): number {
    const { retry = [], revised = [], refused = [], refusedCount = 0, reason = "it was refused" } = outcome;
    this.ledger.counts.written += part.length - retry.length - revised.length - refused.length - refusedCount;
    if (retry.length < part.length) this.backOff.succeed();
    const isKept = retry.length > 0 && this.#putOff(retry, outcome.retryAfter);
    const left = isKept ? revised.concat(retry) : revised;
    if (left.length > 0) this.#parts[0] = left;
    else this.#parts.shift();
    if (this.#parts.length === 0) this.backlog.release();
    // After a reload, the new settings may be the ones that work.
    else if (isKept && retry[0].isStored && this.backlog.handOver?.()) this.#parts = [];
    // These come last, because a listener may log, flush or close.
    this.ledger.loseCount("failed", refusedCount, reason);
    this.ledger.lose("failed", refused, reason);
    if (isKept) this.ledger.retry(reason);
    else this.ledger.lose("dropped", retry, `${reason}, and the time for retries is over`);
    return part.length - left.length;
  }

  /** False when the parcels have waited for a failing destination as long as they may. */
  #putOff(parcels: readonly Parcel<Payload>[], retryAfter: number | undefined): boolean {
    this.backOff.fail(retryAfter);
    const newest = parcels[parcels.length - 1];
    if (newest.isStored) return true;
    const waited = Math.min(this.backOff.failingFor ?? 0, performance.now() - newest.queuedAt);
    const timeLeft = this.retryTimeLimit - waited;
    this.backOff.shorten(Math.max(0, timeLeft));
    return timeLeft > 0 && (retryAfter ?? 0) <= timeLeft;
  }
}
