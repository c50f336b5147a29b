import type { EventRecord } from "@hushlog/logger/internal/events";
import { type Structure, stringOf, type Value } from "@hushlog/logger/internal/values";

export function structureOf(value: Value | undefined): Structure | undefined {
  return (value as Structure | null | undefined)?.kind === "structure" ? (value as Structure) : undefined;
}

/** Whether this property only repeats the event's error, as `err` does in `log.error({ err }, "Failed")`. */
export function repeatsError({ capturedError }: EventRecord, name: string, value: Value): boolean {
  if (capturedError === undefined || (name !== "err" && name !== "error")) return false;
  const members = structureOf(value);
  return (
    members !== undefined &&
    stringOf(members.get("stack")) === capturedError.stack &&
    stringOf(members.get("message")) === capturedError.message
  );
}
