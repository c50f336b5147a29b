import type { Value } from "../values/values.js";

/** A value that was captured within an allowance, and what it used of that. */
export interface Portion {
  readonly value: Value;
  readonly cost: number;
}

/** Captures the item at `index`, and cuts it where it would cost more than `allowance`. */
export type CaptureWithin = (index: number, allowance: number) => Portion;

/**
 * Divides `budget` among `count` items that do not all fit. One that needs less than an even share is whole,
 * and the others divide what is left, so that a large item never crowds out a small one after it.
 */
export function shareBudget(count: number, budget: number, capture: CaptureWithin): Value[] {
  const share = budget / count;
  const portions = Array.from({ length: count }, (_, index) => capture(index, share));
  const whole = portions.filter(({ cost }) => cost < share);
  let left = budget - whole.reduce((sum, { cost }) => sum + cost, 0);
  let cutCount = count - whole.length;
  return portions.map((portion, index) => {
    if (portion.cost < share) return portion.value;
    const { value, cost } = capture(index, Math.max(share, left / cutCount--));
    left -= cost;
    return value;
  });
}
