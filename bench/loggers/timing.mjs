import { setImmediate as nextTurn } from "node:timers/promises";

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
