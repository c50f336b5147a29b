import { writeSync } from "node:fs";
import { SelfLog } from "./self-log.js";

const QUIET_PERIOD_MS = 60_000;

/** One line on stderr, and to `SelfLog`, for what the user must hear of in any case. */
export function report(message: string): void {
  const line = message.replace(/[\x00-\x1f\x7f-\x9f]/g, " ");
  SelfLog.write(line);
  try {
    writeSync(2, `hushlog: ${line}\n`);
  } catch {
    // With stderr gone, the counts in `stats()` are what is left.
  }
}

/** Like `report`, but silent for a minute after each line, so that a lasting fault cannot flood stderr. */
export function rateLimitedReporter(): (message: string) => void {
  let quietUntil = Number.NEGATIVE_INFINITY;
  return (message) => {
    const now = process.uptime() * 1000;
    if (now < quietUntil) return;
    quietUntil = now + QUIET_PERIOD_MS;
    report(message);
  };
}
