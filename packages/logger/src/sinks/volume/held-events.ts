import type { LogEvent } from "../../events/log-event.js";
import type { Suppression } from "./suppression.js";

interface Group {
  readonly events: LogEvent[];
  lastTime: number;
}

const MOST_EVENTS = 10_000;
/** Nothing says when a request is over, so its events go once it has been quiet this long. */
const LONGEST_QUIET_MS = 5 * 60_000;

/** The latest events of each request, within one limit for all. The longest quiet request goes first. */
export class HeldEvents implements Suppression {
  held = 0;
  discarded = 0;
  readonly #limit: number;
  readonly #groups = new Map<unknown, Group>();

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(key: unknown, event: LogEvent, time: number): void {
    const group = this.#groups.get(key) ?? { events: [], lastTime: time };
    this.#groups.delete(key);
    this.#groups.set(key, group);
    group.lastTime = time;
    if (group.events.push(event) <= this.#limit) {
      this.held++;
    } else {
      group.events.shift();
      this.discarded++;
    }
    for (const [oldestKey, oldest] of this.#groups) {
      const mayStay = this.held <= MOST_EVENTS && time - oldest.lastTime <= LONGEST_QUIET_MS;
      if (mayStay || oldest === group) break;
      this.discarded += this.take(oldestKey).length;
    }
  }

  take(key: unknown): LogEvent[] {
    const events = this.#groups.get(key)?.events ?? [];
    this.#groups.delete(key);
    this.held -= events.length;
    return events;
  }

  discardAll(): void {
    this.discarded += this.held;
    this.held = 0;
    this.#groups.clear();
  }
}
