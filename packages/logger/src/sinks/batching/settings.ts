/** Serilog's defaults, and a limit of our own in bytes. Durations are in milliseconds. */
export const BATCHING_DEFAULTS = {
  batchSize: 1000,
  period: 2000,
  queueSize: 100_000,
  queueBytes: 67_108_864,
  retryTimeLimit: 600_000,
} as const;

/** For set-up code: `value` checked, `fallback` without it, and no limit for null. */
export function limitOf(value: number | null | undefined, fallback: number, argument: string): number {
  if (value === undefined) return fallback;
  if (value === null) return Number.POSITIVE_INFINITY;
  if (value >= 1 && (Number.isInteger(value) || value === Number.POSITIVE_INFINITY)) return value;
  throw new RangeError(`${argument} must be at least 1 and whole, or null for no limit.`);
}
