/** Leaves room to move a time to any zone within the range of a `Date`. */
const FARTHEST_TIME = 8e15;

/** The time of a stored event. The year comes first, since any other order could be read in two ways. */
export function parseTimestamp(text: unknown): number | undefined {
  const time =
    typeof text === "string" && /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d/.test(text) ? Date.parse(text) : Number.NaN;
  return Math.abs(time) < FARTHEST_TIME ? time : undefined;
}
