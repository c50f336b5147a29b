import { Literal } from "../values/values.js";
import type { CaptureLimits, DestructuringPolicy } from "./settings.js";

/** A class whose instances are of type `Instance`. */
export type Class<Instance> = abstract new (...args: never[]) => Instance;

/** Logs what `transform` returns in place of each instance of `type`. */
export function byTransforming<Instance extends object>(
  type: Class<Instance>,
  transform: (value: Instance) => unknown,
): DestructuringPolicy {
  if (typeof type !== "function" || typeof transform !== "function") {
    throw new TypeError("byTransforming needs a class and a function.");
  }
  // Undefined would mean "not mine", and the object would be logged whole.
  return { tryDestructure: (value) => (value instanceof type ? (transform(value) ?? null) : undefined) };
}

/** Logs each instance of `scalarType` as its `toString()`, even under `@`. */
export function asScalar(scalarType: Class<object>): DestructuringPolicy {
  return byTransforming(scalarType, (value) => new Literal(String(value)));
}

/** Captures nothing deeper than `maximumDepth`. */
export function toMaximumDepth(maximumDepth: number): CaptureLimits {
  return { maximumDepth: checkLimit("depth", maximumDepth, 0) };
}

/** Cuts strings under `@` and `$` to `maximumStringLength` characters, the closing `…` included. */
export function toMaximumStringLength(maximumStringLength: number): CaptureLimits {
  return { maximumStringLength: checkLimit("string length", maximumStringLength, 2) };
}

/** Keeps the first `maximumCollectionCount` items of each array, set and map. */
export function toMaximumCollectionCount(maximumCollectionCount: number): CaptureLimits {
  return { maximumCollectionCount: checkLimit("collection count", maximumCollectionCount, 1) };
}

/** Lets an error's members, beside its message, stack and causes, hold `maximumErrorSize` characters together. */
export function toMaximumErrorSize(maximumErrorSize: number): CaptureLimits {
  return { maximumErrorSize: checkLimit("error size", maximumErrorSize, 256) };
}

function checkLimit(name: string, limit: number, least: number): number {
  if (Number.isInteger(limit) && limit >= least) return limit;
  throw new RangeError(`The maximum ${name} must be a whole number of at least ${least}, not ${limit}.`);
}
