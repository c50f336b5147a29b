import { realTimers } from "../../runtime/timers.js";
import type { Courier } from "./courier.js";

const POLL_MS = 10;
const HEARTBEAT_MS = 250;
/** After so long without a heartbeat, the request that was sending has ended. */
const SILENCE_MS = 2000;

/**
 * On workerd, timers and connections belong to one request, and end with it unheard. So nothing is sent in the
 * background there: each flush does its own sending, in turn with the flushes of other requests.
 */
export class RequestTurns {
  #lastHeartbeat = 0;

  constructor(
    private readonly courier: Pick<Courier<unknown>, "isBusy" | "backOff" | "disown">,
    private readonly send: () => Promise<void>,
  ) {}

  async sendUntil(isDone: () => boolean): Promise<void> {
    const { courier } = this;
    while (!isDone()) {
      if (courier.isBusy && performance.now() - this.#lastHeartbeat > SILENCE_MS) courier.disown();
      const wait = courier.isBusy ? POLL_MS : Math.min(courier.backOff.remaining(true), HEARTBEAT_MS);
      await (wait > 0
        ? new Promise((resume) => realTimers.setTimeout(resume, Math.ceil(wait)))
        : this.#takeTurn());
    }
  }

  async #takeTurn(): Promise<void> {
    const beat = (): void => {
      this.#lastHeartbeat = performance.now();
    };
    beat();
    const heartbeat = realTimers.setInterval(beat, HEARTBEAT_MS);
    await this.send().finally(() => realTimers.clearInterval(heartbeat));
  }
}
