import { builtin, nodeProcess } from "./host.js";

/** Node fires a longer timer at once. */
export const LONGEST_TIMER_MS: number = 2 ** 31 - 1;

type Timers = Pick<
  typeof import("node:timers"),
  "setTimeout" | "clearTimeout" | "setInterval" | "clearInterval" | "setImmediate"
>;

type Start = (work: (...args: unknown[]) => void, delay: number, ...args: unknown[]) => unknown;

/** Node's shape over the web's timers, which hold no process open and so have no `unref`. */
function webTimers(): Timers {
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const starting =
    (start: Start): Start =>
    (...args) => {
      const timer = { id: undefined as unknown, ref: () => timer, unref: () => timer };
      try {
        timer.id = start(...args);
      } catch {
        // workerd has no timers outside a request. What waits for this one goes out with the next flush.
      }
      return timer;
    };
  const clear = (timer?: { id: number }): void => clearTimeout(timer?.id);
  return {
    setTimeout: starting(setTimeout),
    clearTimeout: clear,
    setInterval: starting(setInterval),
    clearInterval: clear,
    setImmediate: (work: () => void, ...args: unknown[]) => starting(setTimeout)(work, 0, ...args),
  } as unknown as Timers;
}

const timers = builtin("node:timers") ?? webTimers();

// Taken at load, so that fake timers in a user's tests neither hold lines back nor stall closing.
export const realTimers: Timers = {
  setTimeout: timers.setTimeout,
  clearTimeout: timers.clearTimeout,
  setInterval: timers.setInterval,
  clearInterval: timers.clearInterval,
  setImmediate: timers.setImmediate,
};

/** The timers that a user's tests may have faked. Under jsdom, what they return has no `unref`. */
export function appTimers(): Pick<Timers, "setTimeout" | "clearTimeout"> {
  return nodeProcess === undefined ? realTimers : globalThis;
}

/** Milliseconds on a clock that neither jumps nor is faked. */
export function uptime(): number {
  return nodeProcess === undefined ? performance.now() : nodeProcess.uptime() * 1000;
}

/** Blocks the thread. Only for a write that must finish before the log call returns. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
