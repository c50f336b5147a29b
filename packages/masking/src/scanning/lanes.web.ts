import { UNKNOWN } from "./steps.js";

/** A page's download matters more than the speed of its long texts, so each is read step by step. */
export function stateByLanes(): number {
  return UNKNOWN;
}
