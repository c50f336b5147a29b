import type { Readable } from "node:stream";
import { PAUSE } from "../input/blocks.js";

const PAUSE_MS = 100;
/** No pipe holds more, so whatever follows was written after the stop. */
const MOST_AFTER_STOP = 1024 * 1024;

/** A stream's chunks, and `PAUSE` once after each silence. After `stop`, only what is in the pipe is still read. */
export async function* liveChunks(
  stream: Readable,
  stop: AbortSignal,
): AsyncGenerator<Buffer | typeof PAUSE> {
  const chunks = stream[Symbol.asyncIterator]();
  try {
    for (let afterStop = 0; afterStop < MOST_AFTER_STOP; ) {
      const next = chunks.next();
      if (!(await settlesSoon(next))) {
        yield PAUSE;
        if (!(await settlesBefore(stop, next))) return;
      }
      const { done, value } = await next;
      if (done) return;
      yield value;
      if (stop.aborted) afterStop += Math.max(value.length, MOST_AFTER_STOP / 32);
    }
  } finally {
    stream.destroy();
  }
}

function settlesSoon(promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    // After a stall, timers run before the loop has looked at the pipe.
    const timer = setTimeout(() => setImmediate(resolve, false), PAUSE_MS);
    const settle = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    promise.then(settle, settle);
  });
}

function settlesBefore(stop: AbortSignal, promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    // Our own write may have waited for long, while more came in.
    const giveUp = (): void => resolve(settlesSoon(promise));
    const settle = (): void => {
      stop.removeEventListener("abort", giveUp);
      resolve(true);
    };
    if (stop.aborted) giveUp();
    else stop.addEventListener("abort", giveUp);
    promise.then(settle, settle);
  });
}
