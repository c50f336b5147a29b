import type { ManagedSink } from "@hushlog/logger/internal/delivery";
import { ReportableError, report } from "@hushlog/logger/internal/runtime";

/** Says one line at start, about the sink or one of its arguments. */
export type Warn = (message: string, argument?: string) => void;

/** For a sink made in code, which has no place in a file to point at. */
export const warnOnStderr: Warn = (message) => report(message);

/** Stands in for a sink that cannot work as configured. It counts each event, and a fallback gets it. */
export function skippedSink(name: string): ManagedSink {
  const refusal = new ReportableError(`The ${name} sink was skipped at start.`);
  let dropped = 0;
  return {
    isManaged: true,
    emit() {
      dropped++;
      throw refusal;
    },
    stats: () => [{ name, written: 0, queued: 0, dropped, failed: 0 }],
  };
}
