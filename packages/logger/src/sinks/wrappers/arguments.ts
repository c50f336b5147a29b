import type { ArgumentSchema } from "../../plugins/plugin.js";

export const INNER_SINKS: ArgumentSchema = { resolve: "sinks", description: "The sinks, as in WriteTo." };

export function countSchema(standard: number, description: string): ArgumentSchema {
  return { type: "integer", minimum: 1, default: standard, description };
}

/** For set-up code: throws an error that names `argument` when `count` is not a whole number from 1 up. */
export function countOf(argument: string, count: number): number {
  if (Number.isInteger(count) && count >= 1) return count;
  throw new RangeError(`${argument} must be a whole number, at least 1.`);
}
