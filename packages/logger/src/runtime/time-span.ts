/** A duration: milliseconds, or .NET's `[d.]hh:mm:ss[.fff]`. A string of digits alone counts days. */
export type TimeSpan = number | string;

const TIME_SPAN =
  /^(?:(\d+)|(?:(\d+)[.:](?=\d+:\d+:|\d+:\d+$))??(\d{1,2}):([0-5]?\d)(?::([0-5]?\d(?:\.\d{1,7})?))?)$/;

/** Undefined when `text` is not a time span. */
export function parseTimeSpan(text: string): number | undefined {
  const match = TIME_SPAN.exec(text.trim());
  if (match === null) return undefined;
  const [wholeDays, days, hours, minutes, seconds] = match.slice(1).map((part) => Number(part ?? 0));
  if (hours > 23) return undefined;
  return Math.round(((((wholeDays + days) * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000);
}

/** For set-up code: throws an error that names `argument` when `span` is not a duration. */
export function millisecondsOf(span: TimeSpan, argument: string): number {
  const milliseconds = typeof span === "string" ? parseTimeSpan(span) : span;
  if (typeof milliseconds === "number" && milliseconds >= 0) return milliseconds;
  throw new RangeError(
    `${argument} must be milliseconds, or a time span such as "00:00:30" or "7.00:00:00".`,
  );
}
