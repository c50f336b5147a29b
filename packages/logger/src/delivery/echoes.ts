import { createFlowStorage } from "../runtime/flows.js";
import { SelfLog } from "../runtime/self-log.js";
import { sharedState } from "../runtime/shared-state.js";

// An echo is an event that a sink logs while it writes another. The logger stops endless echoes by counting
// nested calls, which cannot see across an `await` or a queue. This file covers those two.

/** One event, or one batch, on its way through a sink that returns promises. */
export interface Delivery {
  readonly isOfAnEcho: boolean;
  /** Sockets and timers that the sink made keep its context for ever, so the context alone proves nothing. */
  isUnderWay: boolean;
}

// Entering a store slows every `await` on Node 20, so only sinks that return promises do it.
const state = sharedState("echoes", () => ({ deliveries: createFlowStorage<Delivery>(), drains: 0 }));

export function runDelivery<Result>(deliver: (delivery: Delivery) => Result, isOfAnEcho = isEcho()): Result {
  const delivery = { isOfAnEcho, isUnderWay: true };
  return state.deliveries.run(delivery, deliver, delivery);
}

/** Whether a sink that may log must drop the event that is being logged, to end a chain of echoes. */
export function cutsEcho(): boolean {
  if (!isEchoOfAnEcho()) return false;
  SelfLog.write("An event was dropped: a sink logged it while writing an event that a sink had logged.");
  return true;
}

/** Runs work that hands queued events to their sinks. */
export function runDrain(drain: () => void): void {
  state.drains++;
  try {
    drain();
  } finally {
    state.drains--;
  }
}

export function isDraining(): boolean {
  return state.drains > 0;
}

export function isEcho(): boolean {
  return state.deliveries.getStore()?.isUnderWay === true;
}

function isEchoOfAnEcho(): boolean {
  return isEcho() && state.deliveries.getStore()?.isOfAnEcho === true;
}
