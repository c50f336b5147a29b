import type { EventRecord } from "../../events/event-record.js";
import { isScalar, stringOf } from "../../events/values.js";
import type { Hole } from "../../templates/parse.js";
import { jsonText } from "../json/value-encoder.js";
import { scalarText } from "./scalar-text.js";

export function renderMessage(event: EventRecord): string {
  return event.template.tokens
    .map((token) => (typeof token === "string" ? token : renderHole(token, event)))
    .join("");
}

export function renderHole(hole: Hole, event: EventRecord): string {
  const value = event.get(hole.name);
  if (value === undefined) return hole.raw;
  return isScalar(value) && stringOf(value) === undefined ? scalarText(value) : jsonText(value);
}
