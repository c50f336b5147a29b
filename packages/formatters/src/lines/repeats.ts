import type { EventRecord } from "@hushlog/logger/internal/events";
import { type Structure, stringOf, type Value } from "@hushlog/logger/internal/values";

/** Whether the event has an error or a message that one of its properties may hold too. */
export function mayRepeat({ capturedError, template }: EventRecord): boolean {
  return capturedError !== undefined || template.property !== undefined;
}

/** Whether this property says only what the event's error or message says, and so is not written again. */
export function isRepeat(event: EventRecord, name: string, value: Value): boolean {
  const { property, tokens } = event.template;
  return (name === property && stringOf(value) === tokens.join("")) || repeatsError(event, name, value);
}

/** As `err` does in `log.error({ err }, "Failed")`. */
export function repeatsError({ capturedError }: EventRecord, name: string, value: Value): boolean {
  if (capturedError === undefined || (name !== "err" && name !== "error")) return false;
  const members = structureOf(value);
  return (
    members !== undefined &&
    stringOf(members.get("stack")) === capturedError.stack &&
    stringOf(members.get("message")) === capturedError.message
  );
}

export function structureOf(value: Value | undefined): Structure | undefined {
  return (value as Structure | null | undefined)?.kind === "structure" ? (value as Structure) : undefined;
}
