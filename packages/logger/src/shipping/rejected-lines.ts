import { appendFileSync, statSync } from "node:fs";
import { rateLimitedReporter } from "../runtime/report.js";
import { describeFault } from "../runtime/self-log.js";
import type { Destination } from "../sinks/batching/destination.js";
import type { BufferSettings } from "./disk-backlog.js";
import type { Line } from "./line.js";

/** `destination`, but what it refuses is also appended to `<base>rejected.<extension>`, up to a limit. */
export function keepRejected(
  destination: Destination<string>,
  { base, extension, rejectedLimit }: BufferSettings,
): Destination<string> {
  const path = `${base}rejected.${extension}`;
  const report = rateLimitedReporter();
  const keep = ({ payload, size }: Line): void => {
    try {
      const held = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      if (held + size <= rejectedLimit) appendFileSync(path, `${payload}\n`, { mode: 0o600 });
    } catch (fault) {
      report(`The ${destination.name} sink could not keep a refused event: ${describeFault(fault)}`);
    }
  };
  return {
    ...destination,
    async deliver(batch, signal) {
      const outcome = await destination.deliver(batch, signal);
      (outcome.split && batch.length === 1 ? batch : outcome.refused)?.forEach(keep);
      return outcome;
    },
  };
}
