import type { ManagedSink, SinkStats } from "../delivery/managed-sink.js";
import { report } from "../runtime/report.js";
import { SelfLog } from "../runtime/self-log.js";

/** Stands where the sinks will be until `Log.logger` is set, and counts what is lost meanwhile. */
export class EarlyEvents implements ManagedSink {
  readonly isManaged = true;
  #dropped = 0;

  emit(): void {
    this.#dropped++;
    SelfLog.write("An event was logged before Log.logger was set.");
  }

  stats(): SinkStats[] {
    return [{ name: "Unset", written: 0, queued: 0, dropped: this.#dropped, failed: 0 }];
  }

  /** Says how many were lost, and starts afresh. */
  sumUp(): void {
    const count = this.#dropped;
    this.#dropped = 0;
    if (count === 0) return;
    report(
      `${count} ${count === 1 ? "event was" : "events were"} dropped: logged before Log.logger was set.`,
    );
  }
}
