import { identify } from "../../delivery/account.js";
import type { FailureListener, SinkStats } from "../../delivery/managed-sink.js";
import { rateLimitedReporter, report } from "../../runtime/report.js";
import { ReportableError } from "../../runtime/self-log.js";
import type { Destination, Parcel } from "./destination.js";

type Loss = "dropped" | "failed";
type Topic = Loss | "retrying" | "turnedAway";

/** No later moment will come for a total, so these get a line each, and after them every thousandth. */
const LISTED_AT_EXIT = 10;

/** A batcher's counts, and what it tells the user and a fallback of them. */
export class Ledger {
  readonly counts = { written: 0, dropped: 0, failed: 0 };
  readonly #identity: Pick<SinkStats, "name" | "destination">;
  readonly #label: string;
  readonly #listeners: FailureListener[] = [];
  // One for each topic, so that news of a retry cannot silence news of a loss.
  readonly #reporters: Partial<Record<Topic, (message: string) => void>> = {};
  #refusal: ReportableError | undefined;
  #lostAtExit = 0;

  constructor({ name, address }: Pick<Destination<unknown>, "name" | "address">) {
    ({ row: this.#identity, label: this.#label } = identify(name, address));
  }

  get hasFallback(): boolean {
    return this.#listeners.length > 0;
  }

  addFallback(listener: FailureListener): void {
    this.#listeners.push(listener);
  }

  row(queued: number): SinkStats {
    const { written, dropped, failed } = this.counts;
    return { ...this.#identity, written, queued, dropped, failed };
  }

  /** Counts an event that `emit` cannot accept, and gives the error for it to throw. */
  turnAway(loss: Loss, reason: string): ReportableError {
    this.counts[loss]++;
    const message = `could not take an event: ${reason}`;
    this.#report("turnedAway", message);
    // A full queue turns away every event, and a stack trace for each would slow the app.
    if (this.#refusal?.message !== message) this.#refusal = new ReportableError(message);
    return this.#refusal;
  }

  retry(reason: string): void {
    this.#report("retrying", `could not deliver, and will try again: ${reason}`);
  }

  /** Counts events of which only the number is known. */
  loseCount(loss: Loss, count: number, reason: string): void {
    if (count === 0) return;
    this.counts[loss] += count;
    this.#report(loss, `could not deliver ${eventsText(count)}: ${reason}`);
  }

  lose(loss: Loss, parcels: readonly Parcel<unknown>[], reason: string): void {
    this.loseCount(loss, parcels.length, reason);
    this.#handOn(parcels);
  }

  loseAtExit(parcels: readonly Parcel<unknown>[]): void {
    if (parcels.length === 0) return;
    this.counts.dropped += parcels.length;
    this.#lostAtExit += parcels.length;
    if (this.#lostAtExit <= LISTED_AT_EXIT || this.#lostAtExit % 1000 === 0) {
      report(
        `${this.#label} cannot deliver what is logged during exit: ${eventsText(this.#lostAtExit)} so far.`,
      );
    }
    this.#handOn(parcels);
  }

  /** The last word, which is never held back: the totals, if anything was lost or is left on disk. */
  sumUp(stored: number): void {
    const { dropped, failed } = this.counts;
    if (dropped + failed > 0) {
      report(
        `${this.#label} did not deliver ${eventsText(dropped + failed)} in all: ${dropped} dropped, ${failed} failed.`,
      );
    }
    if (stored > 0) report(`${this.#label} keeps ${eventsText(stored)} on disk for the next start.`);
  }

  #handOn(parcels: readonly Parcel<unknown>[]): void {
    const events = parcels.flatMap(({ event }) => (event === undefined ? [] : [event]));
    if (events.length > 0) for (const listener of this.#listeners) listener(events);
  }

  #report(topic: Topic, predicate: string): void {
    this.#reporters[topic] ??= rateLimitedReporter();
    this.#reporters[topic](`${this.#label} ${predicate}`);
  }
}

function eventsText(count: number): string {
  return `${count} event${count === 1 ? "" : "s"}`;
}
