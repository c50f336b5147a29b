import timers from "node:timers";

/** Node fires a longer timer at once. */
export const LONGEST_TIMER_MS: number = 2 ** 31 - 1;

// Taken at load, so that fake timers in a user's tests neither hold lines back nor stall closing.
export const realTimers: Pick<
  typeof timers,
  "setTimeout" | "clearTimeout" | "setInterval" | "clearInterval" | "setImmediate"
> = {
  setTimeout: timers.setTimeout,
  clearTimeout: timers.clearTimeout,
  setInterval: timers.setInterval,
  clearInterval: timers.clearInterval,
  setImmediate: timers.setImmediate,
};

/** Blocks the thread. Only for a write that must finish before the log call returns. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
