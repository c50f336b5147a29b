import { setImmediate as nextTurn, setTimeout as pause } from "node:timers/promises";

const CALLS_PER_TURN = 500;

function callMany(call, items, first) {
  for (let i = 0, at = first; i < CALLS_PER_TURN; i++, at = at + 1 < items.length ? at + 1 : 0)
    call(items[at]);
}

/** Calls `call` with each item in turn from `first` on, `count` times in all, and yields to the event loop as a service does. */
export async function repeat(call, items, count, first = 0) {
  for (let done = 0; done < count; done += CALLS_PER_TURN) {
    callMany(call, items, (first + done) % items.length);
    await nextTurn();
  }
}

const WARM_UP_PARTS = 8;
const IDLE_MICROSECONDS = 2000;

/** Like `repeat`, with pauses for V8's compiler. It works on another thread, and would run on into the timed calls. */
export async function warm(call, items, count) {
  const part = CALLS_PER_TURN * Math.ceil(count / CALLS_PER_TURN / WARM_UP_PARTS);
  for (let done = 0; done < count; done += part) {
    await repeat(call, items, Math.min(part, count - done), done);
    await untilIdle();
  }
}

async function untilIdle() {
  const before = process.cpuUsage();
  await pause(10);
  const { user, system } = process.cpuUsage(before);
  if (user + system > IDLE_MICROSECONDS) await untilIdle();
}
