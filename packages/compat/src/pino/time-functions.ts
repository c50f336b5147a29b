import type { TimeFn } from "./option-types.js";

export const epochTime: TimeFn = () => `,"time":${Date.now()}`;
export const nullTime: TimeFn = () => "";

/** The wall clock, in nanoseconds, when the precise one read 0. */
let origin: bigint | undefined;

function isoTimeNano(): string {
  const elapsed = process.hrtime.bigint();
  origin ??= BigInt(Date.now()) * 1_000_000n - elapsed;
  const now = origin + elapsed;
  const toMilliseconds = new Date(Number(now / 1_000_000n)).toISOString().slice(0, -1);
  return `,"time":"${toMilliseconds}${String(now).slice(-6).padStart(6, "0")}Z"`;
}

/** Values for the `timestamp` option. */
export const stdTimeFunctions: Record<
  "epochTime" | "unixTime" | "nullTime" | "isoTime" | "isoTimeNano",
  TimeFn
> = {
  epochTime,
  unixTime: () => `,"time":${Math.round(Date.now() / 1000)}`,
  nullTime,
  isoTime: () => `,"time":"${new Date(Date.now()).toISOString()}"`,
  isoTimeNano,
};
