import { createFlowStorage } from "../runtime/flows.js";
import { sharedState } from "../runtime/shared-state.js";

// An echo is an event that a sink logs while it writes another. The logger stops endless echoes by counting
// nested calls, which cannot see across an `await` or a queue. This file covers those two.

/** One event on its way through a sink that returns promises. */
export interface Delivery {
  readonly isOfAnEcho: boolean;
  /** Sockets and timers that the sink made keep its context for ever, so the context alone proves nothing. */
  isUnderWay: boolean;
}

// Entering a store slows every `await` on Node 20, so only sinks that return promises do it.
const state = sharedState("echoes", () => ({ deliveries: createFlowStorage<Delivery>(), drains: 0 }));

export function runDelivery(deliver: (delivery: Delivery) => void): void {
  const delivery = { isOfAnEcho: isEcho(), isUnderWay: true };
  state.deliveries.run(delivery, deliver, delivery);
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

export function isEchoOfAnEcho(): boolean {
  return isEcho() && state.deliveries.getStore()?.isOfAnEcho === true;
}
