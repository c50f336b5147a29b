/** For set-up code: throws an error that names `argument` when `count` is not a whole number from 1 up. */
export function countOf(argument: string, count: number): number {
  if (Number.isInteger(count) && count >= 1) return count;
  throw new RangeError(`${argument} must be a whole number, at least 1.`);
}
