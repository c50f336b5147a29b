import { rateLimitedReporter, report } from "../../diagnostics/report.js";
import { describeFault, ReportableError } from "../../diagnostics/self-log.js";
import type { LogEvent } from "../../events/log-event.js";
import type { Parcel } from "./destination.js";

type Loss = "dropped" | "failed";
type Topic = Loss | "retrying" | "turnedAway";

/** Such as `1 event` or `2 events`. */
export function eventCountText(count: number): string {
  return `${count} event${count === 1 ? "" : "s"}`;
}

/** A batcher's counts, and what it tells the user and a fallback of them. */
export class Ledger {
  readonly counts = { written: 0, dropped: 0, failed: 0 };
  readonly #name: string;
  readonly #listeners: ((events: readonly LogEvent[]) => void)[] = [];
  // One for each topic, so that news of a retry cannot silence news of a loss.
  readonly #reporters: Partial<Record<Topic, (message: string) => void>> = {};
  #refusal: ReportableError | undefined;
  #lossesSummedUp = 0;

  constructor(name: string) {
    this.#name = name;
  }

  get hasFallback(): boolean {
    return this.#listeners.length > 0;
  }

  addFallback(listener: (events: readonly LogEvent[]) => void): void {
    this.#listeners.push(listener);
  }

  /** Counts an event that `emit` cannot accept, and gives the error for it to throw. */
  turnAway(loss: Loss, reason: string): ReportableError {
    this.counts[loss]++;
    const message = `The ${this.#name} sink could not take an event: ${reason}`;
    this.#report("turnedAway", message);
    // A full queue turns away every event, and a stack trace for each would slow the app.
    if (this.#refusal?.message !== message) this.#refusal = new ReportableError(message);
    return this.#refusal;
  }

  retry(reason: string): void {
    this.#report("retrying", `The ${this.#name} sink could not deliver, and will try again: ${reason}`);
  }

  /** Counts events of which only the number is known. */
  loseCount(loss: Loss, count: number, reason: string): void {
    if (count === 0) return;
    this.counts[loss] += count;
    this.#report(loss, `The ${this.#name} sink could not deliver ${eventCountText(count)}: ${reason}`);
  }

  lose(loss: Loss, parcels: readonly Parcel<unknown>[], reason: string): void {
    this.loseCount(loss, parcels.length, reason);
    const events = parcels.flatMap(({ event }) => (event === undefined ? [] : [event]));
    if (events.length === 0) return;
    for (const listener of this.#listeners) {
      try {
        listener(events);
      } catch (fault) {
        report(`The fallback of the ${this.#name} sink failed: ${describeFault(fault)}`);
      }
    }
  }

  /** The last word, which is never held back: the totals, if anything has been lost or is left on disk. */
  sumUp(stored: number): void {
    const { dropped, failed } = this.counts;
    const isNews = dropped + failed > this.#lossesSummedUp;
    this.#lossesSummedUp = dropped + failed;
    if (isNews) {
      const total = eventCountText(dropped + failed);
      report(
        `In all, the ${this.#name} sink did not deliver ${total}: ${dropped} dropped, ${failed} failed.`,
      );
    }
    if (stored > 0)
      report(`The ${this.#name} sink keeps ${eventCountText(stored)} on disk for the next start.`);
  }

  #report(topic: Topic, message: string): void {
    this.#reporters[topic] ??= rateLimitedReporter();
    this.#reporters[topic](message);
  }
}
