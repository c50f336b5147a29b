import type { EventRecord } from "../../events/event-record.js";
import { sharedState } from "../../runtime/shared-state.js";
import type { MessageTemplate } from "../../templates/message-template.js";
import type { Value } from "../../values/values.js";

/** The members of a CLEF line that cannot be worked out again from the event that was read from it. */
export interface AsRead {
  readonly eventId: Value | undefined;
  readonly renderings: Value | undefined;
}

interface Kept extends AsRead {
  readonly template: MessageTemplate;
  readonly values: readonly Value[];
}

const kept = sharedState("asRead", () => ({ events: undefined as WeakMap<EventRecord, Kept> | undefined }));

export function keepAsRead(event: EventRecord, { eventId, renderings }: AsRead): void {
  kept.events ??= new WeakMap();
  kept.events.set(event, { eventId, renderings, template: event.template, values: event.values.slice() });
}

/** Undefined once the event has changed, so that an old rendering cannot show what has been masked since. */
export function asRead(event: EventRecord): AsRead | undefined {
  const read = kept.events?.get(event);
  if (read === undefined || read.template !== event.template) return undefined;
  return read.values.every((value, index) => value === event.values[index]) ? read : undefined;
}
