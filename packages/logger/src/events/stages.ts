import { describeFault, SelfLog } from "../runtime/self-log.js";
import { expectStackRoom } from "../runtime/stack-room.js";
import { toPlainValue } from "../values/plain-values.js";
import { EventRecord, recordOf } from "./event-record.js";
import type { LogEvent } from "./log-event.js";

/** Adds a property, unless the event has one of that name. `destructure` captures it as `@` does. */
export type AddProperty = (name: string, value: unknown, destructure?: boolean) => void;

/** Adds properties to events. To replace or remove one, it returns a copy made by `event.with`. */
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

/**
 * An enricher that works on the record itself. Given an event that no logger made, it tells `add` of each
 * new property, and returns the changed copy.
 */
export function recordEnricher(enrich: (event: EventRecord) => void): Enricher {
  return {
    enrich(event, add) {
      if (EventRecord.is(event)) return enrich(event);
      const record = recordOf(event);
      const size = record.values.length;
      enrich(record);
      for (let i = size; i < record.values.length; i++)
        add(record.shape.keys[i], toPlainValue(record.values[i]), true);
      return record;
    },
  };
}

/** One failing enricher does not keep the next from running: that one may be the mask stage. */
export function runEnrichers(enrichers: readonly Enricher[], event: LogEvent, add: AddProperty): void {
  const record = recordOf(event);
  for (let i = 0; i < enrichers.length; i++) {
    try {
      const size = record.values.length;
      const result: unknown = enrichers[i].enrich(record, add);
      // An `async` enricher that fails would otherwise end the process.
      if (result !== undefined && !record.adopt(result, size)) Promise.resolve(result).catch(noteFailure);
    } catch (fault) {
      // An overflow may have cut the mask stage short, so the event must go no further.
      if (fault instanceof RangeError) expectStackRoom();
      noteFailure(fault);
    }
  }
}

function noteFailure(fault: unknown): void {
  SelfLog.write(`An enricher failed: ${describeFault(fault)}`);
}
