import { currentRequest, type RequestContext } from "../../context/request-context.js";
import type { LateDelivery } from "../../delivery/late-delivery.js";
import { recordOf } from "../../events/event-record.js";
import type { LogEvent } from "../../events/log-event.js";
import type { HeldEvents } from "./held-events.js";

const MOST_KEPT = 10_000;

/** Holds the events of the requests that sampling left out, until each proves failed or slow, or ends. */
export class UnsampledRequests {
  /** A request holds on to its socket, so it is not itself the key. */
  readonly #keys = new WeakMap<RequestContext, symbol>();
  readonly #kept = new Set<unknown>();

  constructor(
    private readonly held: HeldEvents,
    private readonly late: LateDelivery,
    private readonly triggerRank: number,
    private readonly slowAfter: number,
  ) {}

  /** False if the event is to be written, in which case those before it have been. */
  hold(event: LogEvent, traceId: string): boolean {
    const request = currentRequest();
    const key = request === undefined ? traceId : this.#keyOf(request);
    if (this.#kept.has(key)) return false;
    const record = recordOf(event);
    const elapsed = record.get("Elapsed");
    if (record.rank >= this.triggerRank || (typeof elapsed === "number" && elapsed >= this.slowAfter)) {
      this.#keep(key);
      return false;
    }
    this.late.expect(event);
    this.held.add(key, event, record.time);
    return true;
  }

  #keyOf(request: RequestContext): symbol {
    const known = this.#keys.get(request);
    if (known !== undefined) return known;
    const key = Symbol();
    this.#keys.set(request, key);
    // Left to age, the quick requests would push a slow one's events out of the buffer.
    request.onEnd?.((statusCode, elapsed) => {
      if (statusCode >= 500 || elapsed >= this.slowAfter) this.#keep(key);
      else this.held.discarded += this.held.take(key).length;
    });
    return key;
  }

  #keep(key: unknown): void {
    if (this.#kept.add(key).size > MOST_KEPT) this.#kept.delete(this.#kept.values().next().value);
    for (const earlier of this.held.take(key)) this.late.deliver(earlier);
  }
}
