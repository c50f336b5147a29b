import { maskedDiagnostic } from "./diagnostic-masker.js";
import { writeMaskedToSelfLog } from "./self-log.js";
import { writeToStandardError } from "./standard-error.js";
import { uptime } from "./timers.js";

const QUIET_PERIOD_MS = 60_000;

/** One line on stderr, and to `SelfLog`, for what the user must hear of in any case. */
export function report(message: string): void {
  reportMasked(maskedDiagnostic(message));
}

/** For a line whose parts were masked apart. As a whole, `Args.apiKey: It is empty` would read as a secret. */
export function reportMasked(message: string): void {
  const line = message.replace(/[\x00-\x1f\x7f-\x9f]/g, " ");
  writeMaskedToSelfLog(line);
  writeToStandardError(`hushlog: ${line}`);
}

let reported: Set<string> | undefined;

/** Like `report`, for what a runtime cannot do: each message is given once. */
export function reportOnce(message: string): void {
  reported ??= new Set();
  if (reported.has(message)) return;
  reported.add(message);
  report(message);
}

/** Like `report`, but silent for a minute after each line, so that a lasting fault cannot flood stderr. */
export function rateLimitedReporter(): (message: string) => void {
  let quietUntil = Number.NEGATIVE_INFINITY;
  return (message) => {
    const now = uptime();
    if (now < quietUntil) return;
    quietUntil = now + QUIET_PERIOD_MS;
    report(message);
  };
}
