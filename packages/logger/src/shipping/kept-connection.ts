import { ReportableError } from "../runtime/self-log.js";
import { LONGEST_TIMER_MS, realTimers } from "../runtime/timers.js";

/** A connection that starts to open when it is made, and that does not keep the process alive. */
export interface Connection {
  readonly opened: Promise<unknown>;
  /** The other side has closed it, or it has failed. */
  readonly isLost: boolean;
  /** Says goodbye. */
  end(): Promise<unknown>;
  destroy(): void;
}

const GOODBYE_MS = 1000;

/** A sink's one connection: opened at first use, and again after any fault. */
export class KeptConnection<Kept extends Connection> {
  readonly #open: () => Kept;
  readonly #timeout: number;
  #kept: Kept | undefined;

  constructor(open: () => Kept, requestTimeout: number) {
    if (requestTimeout === 0) throw new RangeError("requestTimeout must be longer than zero.");
    this.#open = open;
    this.#timeout = Math.min(requestTimeout, LONGEST_TIMER_MS);
  }

  /** Opening and `work` together get the time of one request. */
  async use<Result>(work: (connection: Kept) => Promise<Result>, signal: AbortSignal): Promise<Result> {
    if (this.#kept?.isLost) this.#drop(this.#kept);
    this.#kept ??= this.#open();
    const connection = this.#kept;
    const { promise: givenUp, giveUp } = givingUp(`the server did not answer in ${this.#timeout} ms`);
    // If the app has blocked the event loop, the answer may be waiting: it is read first.
    const timer = realTimers.setTimeout(() => realTimers.setImmediate(giveUp), this.#timeout).unref();
    signal.addEventListener("abort", giveUp);
    try {
      return await Promise.race([connection.opened.then(() => work(connection)), givenUp]);
    } catch (fault) {
      this.#drop(connection);
      throw fault;
    } finally {
      realTimers.clearTimeout(timer);
      signal.removeEventListener("abort", giveUp);
    }
  }

  async close(): Promise<void> {
    const connection = this.#kept;
    if (connection === undefined) return;
    const { promise: givenUp, giveUp } = givingUp("the server did not say goodbye");
    const timer = realTimers.setTimeout(giveUp, GOODBYE_MS);
    await Promise.race([connection.isLost || connection.end(), givenUp]).catch(() => {});
    realTimers.clearTimeout(timer);
    this.#drop(connection);
  }

  #drop(connection: Kept): void {
    if (this.#kept === connection) this.#kept = undefined;
    connection.destroy();
  }
}

function givingUp(reason: string): { promise: Promise<never>; giveUp: () => void } {
  let giveUp = (): void => {};
  const promise = new Promise<never>((_, reject) => {
    giveUp = () => reject(new ReportableError(reason));
  });
  return { promise, giveUp };
}

/** A socket's or a driver's fault by its code alone, because its message may quote a credential. */
export function connectionFault(fault: unknown): ReportableError {
  if (fault instanceof ReportableError) return fault;
  const { code, cause } = Object(fault) as NodeJS.ErrnoException;
  const known = [Object(cause).code, code].find((each) => /^[A-Z\d_]+$/.test(each));
  return new ReportableError(`the connection failed${known ? ` (${known})` : ""}`);
}
