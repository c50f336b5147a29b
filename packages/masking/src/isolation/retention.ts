import type { LogEvent, TimeSpan } from "@hushlog/logger";
import { kindOf } from "@hushlog/logger/internal/capture";
import { recordOf } from "@hushlog/logger/internal/events";
import { millisecondsOf, parseTimestamp } from "@hushlog/logger/internal/runtime";
import { takeSensitive } from "./enricher.js";
import { REVIEWED, SENSITIVE_INFO } from "./mark.js";
import { Separator } from "./separator.js";

/** Options of `applyRetention`. */
export interface RetentionOptions {
  /** A younger event comes back as it is. Without this, every event counts as old. */
  readonly olderThan?: TimeSpan | undefined;
  /** The moment from which age is measured. The default is the present. */
  readonly now?: Date | undefined;
}

type StoredEvent = Record<string, unknown>;

/**
 * What may be kept of an event once it is old: a copy without `__sensitiveInfo` if it was marked as
 * reviewed, and otherwise nothing. Takes a `LogEvent`, or a parsed line of CLEF or Serilog's JSON.
 */
export function applyRetention<Event extends LogEvent | StoredEvent>(
  event: Event,
  { olderThan, now }: RetentionOptions = {},
): Event | undefined {
  const record = kindOf(event) === "instance" ? recordOf(event as LogEvent) : undefined;
  const stored = event as StoredEvent;
  if (olderThan !== undefined) {
    const age = (now?.getTime() ?? Date.now()) - (record?.time ?? timeOf(stored));
    if (age <= millisecondsOf(olderThan, "olderThan")) return event;
  }
  const mark = record ? record.get(REVIEWED) : propertiesOf(stored)[REVIEWED];
  // Set through configuration, the mark is text.
  if (!/^true$/i.test(String(mark))) return undefined;
  if (record === undefined) return withoutSensitiveInfo(stored) as Event;
  const copy = record.copy();
  takeSensitive(copy, new Separator(() => false));
  return copy as LogEvent as Event;
}

function timeOf(event: StoredEvent): number {
  const time = parseTimestamp(event["@t"] ?? event.Timestamp);
  if (time === undefined) throw new TypeError("The event has no ISO 8601 time in @t or Timestamp.");
  return time;
}

function propertiesOf(event: StoredEvent): StoredEvent {
  return "@t" in event ? event : ((event.Properties as StoredEvent | undefined) ?? event);
}

/** At any depth, because without the enricher each mark stays where it was made. */
function withoutSensitiveInfo(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutSensitiveInfo);
  if (kindOf(value) !== "plain") return value;
  const kept = Object.entries(value as object).filter(([key]) => key !== SENSITIVE_INFO);
  return Object.fromEntries(kept.map(([key, member]) => [key, withoutSensitiveInfo(member)]));
}
