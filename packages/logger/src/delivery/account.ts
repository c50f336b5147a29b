import { rateLimitedReporter } from "../runtime/report.js";
import { describeFault, SelfLog } from "../runtime/self-log.js";
import type { SinkStats } from "./managed-sink.js";

/** How a sink is known: in its row of `stats()`, and at the start of a diagnostic. */
export function identify(
  name: string,
  destination?: string,
): { row: Pick<SinkStats, "name" | "destination">; label: string } {
  if (destination === undefined) return { row: { name }, label: `The ${name} sink` };
  return { row: { name, destination }, label: `The ${name} sink (${destination})` };
}

/** The counts of one sink, and what it says on stderr about its faults. */
export class Account {
  written = 0;
  dropped = 0;
  failed = 0;
  readonly #identity: Pick<SinkStats, "name" | "destination">;
  readonly #label: string;
  readonly #reportOutage = rateLimitedReporter();
  readonly #reportFailure = rateLimitedReporter();
  #isOut = false;

  constructor(name: string, destination?: string) {
    ({ row: this.#identity, label: this.#label } = identify(name, destination));
  }

  /** One event was refused. */
  fail(fault: unknown): void {
    this.failed++;
    this.reportFailure(fault);
  }

  reportFailure(fault: unknown): void {
    this.#reportFailure(`${this.#label} failed: ${describeFault(fault)}`);
  }

  /** The destination takes nothing. However long that lasts, it is said once. */
  drop(count: number, fault: unknown): void {
    this.dropped += count;
    if (this.#isOut) return;
    this.#isOut = true;
    this.warn(`cannot write, and drops events until it can: ${describeFault(fault)}`);
  }

  /** The destination has taken a write. */
  recover(): void {
    if (!this.#isOut) return;
    this.#isOut = false;
    SelfLog.write(`${this.#label} writes again. It has dropped ${this.dropped} events in all.`);
  }

  /** `predicate` goes on from the sink's name. */
  warn(predicate: string): void {
    this.#reportOutage(`${this.#label} ${predicate}`);
  }

  row(queued: number): SinkStats {
    const { written, dropped, failed } = this;
    return { ...this.#identity, written, queued, dropped, failed };
  }
}
