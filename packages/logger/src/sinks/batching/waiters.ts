/** The longest delay that a timer takes as it is. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Waiter {
  /** Events are settled oldest first, so the wait is over when this many more have been. */
  remaining: number;
  readonly timer: NodeJS.Timeout;
  readonly resolve: (isSettled: boolean) => void;
}

/** The callers that wait for a queue to be delivered. Their timers are what keeps the process alive. */
export class Waiters {
  readonly #all = new Set<Waiter>();

  get isAnyoneWaiting(): boolean {
    return this.#all.size > 0;
  }

  /** Resolves to true when `count` events are settled, and to false when none has been for `patience` milliseconds. */
  wait(count: number, patience: number): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.#release(waiter), Math.min(patience, LONGEST_TIMER_MS));
      const waiter: Waiter = { remaining: count, timer, resolve };
      this.#all.add(waiter);
    });
  }

  advance(settled: number): void {
    if (settled === 0) return;
    for (const waiter of this.#all) {
      waiter.remaining -= settled;
      if (waiter.remaining <= 0) this.#release(waiter);
      else waiter.timer.refresh();
    }
  }

  releaseAll(): void {
    for (const waiter of this.#all) this.#release(waiter);
  }

  #release(waiter: Waiter): void {
    clearTimeout(waiter.timer);
    this.#all.delete(waiter);
    waiter.resolve(waiter.remaining <= 0);
  }
}
