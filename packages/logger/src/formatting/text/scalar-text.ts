import type { Scalar } from "../../events/values.js";
import { offsetText, roundTripText } from "../dates/round-trip.js";
import { shortestText } from "../numbers/shortest.js";

/** A scalar's own text in the invariant culture: no quotes, no format, nothing escaped. */
export function scalarText(value: Scalar): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return shortestText(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "bigint" || value === null) return String(value);
  if (value.kind !== "instant") return value.text;
  const text = roundTripText(value.time, value.offsetMinutes).replace(
    /^(.+)-(\d\d)-(\d\d)T(.{8}).*/,
    "$2/$3/$1 $4",
  );
  return value.offsetMinutes === undefined ? text : `${text} ${offsetText(value.offsetMinutes)}`;
}
