import type { LogEvent } from "../events/log-event.js";
import { rateLimitedReporter } from "../runtime/report.js";
import { emitToAll, forEachSink, tryEmit } from "./combined-sink.js";
import { type ManagedSink, type SinkStats, startAuditing } from "./managed-sink.js";

/** The sinks of one pipeline. A fault in one reaches neither the others nor, audit sinks aside, the caller. */
export class SinkSet {
  readonly all: readonly ManagedSink[];
  readonly hasAuditSinks: boolean;
  /** Events that were logged too near the end of the stack, where there may be no room to call a method. */
  outOfStack = 0;
  /** Events that were lost before they reached the sinks. */
  #dropped = 0;
  readonly #sinks: readonly ManagedSink[];
  readonly #auditSinks: readonly ManagedSink[];
  readonly #report = rateLimitedReporter();
  #isClosed = false;

  constructor(sinks: readonly ManagedSink[], auditSinks: readonly ManagedSink[]) {
    this.#sinks = [...sinks];
    this.#auditSinks = [...auditSinks];
    this.hasAuditSinks = auditSinks.length > 0;
    this.all = [...sinks, ...auditSinks];
    for (const sink of auditSinks) startAuditing(sink);
  }

  emit(event: LogEvent): void {
    if (this.#isClosed) {
      this.#refuse();
      return;
    }
    const sinks = this.#sinks;
    for (let i = 0; i < sinks.length; i++) tryEmit(sinks[i], event);
    if (this.#auditSinks.length > 0) emitToAll(this.#auditSinks, event);
  }

  countDropped(): void {
    this.#dropped++;
  }

  stats(sinks: readonly ManagedSink[] = this.all): SinkStats[] {
    const rows = sinks.flatMap((sink) => sink.stats());
    return rows.map((row) => ({ ...row, dropped: row.dropped + this.#dropped + this.outOfStack }));
  }

  flush(): Promise<void> {
    return forEachSink(this.all, (sink) => sink.flush?.());
  }

  /** From now on events are counted as dropped. */
  stopAccepting(): void {
    this.#isClosed = true;
  }

  #refuse(): void {
    this.#dropped++;
    if (this.#auditSinks.length > 0)
      throw new Error("The event was not audited: the logger has been closed.");
    if (this.all.length > 0) this.#report("An event was dropped: it was logged after the logger was closed.");
  }
}
