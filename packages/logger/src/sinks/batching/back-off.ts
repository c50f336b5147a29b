const FIRST_WAIT_MS = 200;
const LONGEST_WAIT_MS = 30_000;
/** While a flush is waiting, a destination that is back should be found soon. */
const LONGEST_HURRIED_WAIT_MS = 1000;
const LONGEST_RETRY_AFTER_MS = 600_000;

/** Decides when a failing destination is tried again. */
export class BackOff {
  #failures = 0;
  #firstFailure = 0;
  #lastFailure = 0;
  #wait = 0;
  #retryAfter = 0;

  /** Milliseconds since the present run of failures began; undefined when there is none. */
  get failingFor(): number | undefined {
    return this.#failures === 0 ? undefined : performance.now() - this.#firstFailure;
  }

  succeed(): void {
    this.#failures = 0;
  }

  fail(retryAfter = 0): void {
    this.#lastFailure = performance.now();
    if (this.#failures === 0) this.#firstFailure = this.#lastFailure;
    // Jitter keeps the processes of a fleet from all coming back at once.
    const jitter = 0.6 + 0.4 * Math.random();
    this.#wait = jitter * Math.min(FIRST_WAIT_MS * 2 ** this.#failures++, LONGEST_WAIT_MS);
    this.#retryAfter = Math.min(retryAfter, LONGEST_RETRY_AFTER_MS);
  }

  /** Cuts our own wait to at most `milliseconds`. What the destination asked for still holds. */
  shorten(milliseconds: number): void {
    this.#wait = Math.min(this.#wait, milliseconds);
  }

  /** Milliseconds until the next attempt. */
  remaining(isHurried: boolean): number {
    if (this.#failures === 0) return 0;
    const wait = isHurried ? Math.min(this.#wait, LONGEST_HURRIED_WAIT_MS) : this.#wait;
    return Math.max(0, this.#lastFailure + Math.max(wait, this.#retryAfter) - performance.now());
  }
}
