import { describeFault, SelfLog } from "../runtime/self-log.js";
import type { LogEvent } from "./log-event.js";

/** Adds a property, unless the event has one of that name. `destructure` captures it as `@` does. */
export type AddProperty = (name: string, value: unknown, destructure?: boolean) => void;

/** Adds properties to events. */
export interface Enricher {
  enrich(event: LogEvent, add: AddProperty): void;
}

/** Decides which events go on to the sinks. */
export interface Filter {
  isEnabled(event: LogEvent): boolean;
}

/** An enricher that must see all properties, wherever it is listed. */
export interface FinalEnricher extends Enricher {
  readonly runsLast: true;
}

export function runsLast(enricher: Enricher): boolean {
  return (enricher as FinalEnricher).runsLast === true;
}

/** One failing enricher does not keep the next from running: that one may be the mask stage. */
export function runEnrichers(enrichers: readonly Enricher[], event: LogEvent, add: AddProperty): void {
  for (let i = 0; i < enrichers.length; i++) {
    try {
      const result: unknown = enrichers[i].enrich(event, add);
      // An `async` enricher that fails would otherwise end the process.
      if (result !== undefined) Promise.resolve(result).catch(noteFailure);
    } catch (fault) {
      noteFailure(fault);
    }
  }
}

function noteFailure(fault: unknown): void {
  SelfLog.write(`An enricher failed: ${describeFault(fault)}`);
}
