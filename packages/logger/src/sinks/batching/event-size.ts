import type { EventRecord } from "../../events/event-record.js";
import { type CapturedError, isCapturedError } from "../../values/captured-error.js";
import { isSequence, type Value } from "../../values/values.js";

const EVENT_BYTES = 128;
const VALUE_BYTES = 16;

/** About how much memory an event holds, without the cost of formatting it. */
export function sizeOfEvent(event: EventRecord): number {
  return EVENT_BYTES + event.template.text.length + sizeOf(event.values) + sizeOf(event.capturedError);
}

function sizeOf(value: Value | CapturedError | undefined): number {
  if (typeof value === "string") return VALUE_BYTES + value.length;
  if (typeof value !== "object" || value === null) return VALUE_BYTES;
  if (isCapturedError(value)) {
    const { message, stack, properties, cause, errors = [] } = value;
    return sizeOfAll([message, stack, properties, cause]) + sizeOfAll(errors);
  }
  if (isSequence(value)) return sizeOfAll(value);
  if (value.kind === "structure") return sizeOfAll(value.shape.keys) + sizeOfAll(value.values);
  if (value.kind === "dictionary") return sizeOfAll(value.keys) + sizeOfAll(value.values);
  return value.kind === "instant" ? VALUE_BYTES : sizeOf(value.text);
}

function sizeOfAll(values: readonly (Value | CapturedError | undefined)[]): number {
  let size = VALUE_BYTES;
  for (const value of values) size += sizeOf(value);
  return size;
}
