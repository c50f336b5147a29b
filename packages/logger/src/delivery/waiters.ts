/** A caller gives up by itself and does not say so, so after this long it is no reason to hurry. */
const URGENT_MS = 30_000;

interface Waiter {
  readonly done: Promise<void>;
  readonly resolve: () => void;
}

/** The callers that wait for a queue to be delivered. */
export class Waiters {
  /** How many events have been settled since the start. */
  settled = 0;
  /** Events are settled oldest first, so each waits for `settled` to reach its key. */
  readonly #all = new Map<number, Waiter>();
  #lastCall = Number.NEGATIVE_INFINITY;

  get isAnyoneWaiting(): boolean {
    return this.#all.size > 0;
  }

  get isUrgent(): boolean {
    return this.isAnyoneWaiting && performance.now() - this.#lastCall < URGENT_MS;
  }

  /** Resolves when `count` more events are settled. Callers that wait for the same event share a promise. */
  wait(count: number): Promise<void> {
    this.#lastCall = performance.now();
    const target = this.settled + count;
    let waiter = this.#all.get(target);
    if (waiter === undefined) {
      let resolve = (): void => {};
      const done = new Promise<void>((resolveDone) => {
        resolve = resolveDone;
      });
      waiter = { done, resolve };
      this.#all.set(target, waiter);
    }
    return waiter.done;
  }

  advance(count: number): void {
    this.settled += count;
    this.#releaseUpTo(this.settled);
  }

  releaseAll(): void {
    this.#releaseUpTo(Number.POSITIVE_INFINITY);
  }

  #releaseUpTo(settled: number): void {
    for (const [target, { resolve }] of this.#all) {
      if (target > settled) continue;
      this.#all.delete(target);
      resolve();
    }
  }
}
