// In the order of .NET's enum, because configuration may give the number.
/** How often a new file is started, by the local clock. */
export type RollingInterval = "Infinite" | "Year" | "Month" | "Day" | "Hour" | "Minute";

/** `HalfHour` exists only in the path of a `RollingFile`. */
export type Interval = RollingInterval | "HalfHour";

/** How much of `yyyyMMddHHmm` names a period. */
export const PERIOD_DIGITS: Readonly<Record<Interval, number>> = {
  Infinite: 0,
  Year: 4,
  Month: 6,
  Day: 8,
  Hour: 10,
  HalfHour: 12,
  Minute: 12,
};

/** The digits that name the period of `time`. Those of a later period sort later. */
export function periodAt(time: number, interval: Interval): string {
  const date = new Date(time);
  const minute = date.getMinutes() - (interval === "HalfHour" ? date.getMinutes() % 30 : 0);
  const fields = [date.getFullYear(), date.getMonth() + 1, date.getDate(), date.getHours(), minute];
  return digitsOf(fields).slice(0, PERIOD_DIGITS[interval]);
}

/** When a period began, in epoch milliseconds. */
export function startOf(period: string): number {
  const [year, month, day, hour, minute] = fieldsOf(period);
  return new Date(year, month - 1, day, hour, minute).getTime();
}

/** Whether a calendar has this period. Asked in UTC, where daylight saving skips no hour. */
export function isPeriod(digits: string): boolean {
  const [year, month, day, hour, minute] = fieldsOf(digits);
  const calendar = new Date(Date.UTC(year, month - 1, day, hour, minute)).toISOString();
  return calendar.replace(/\D/g, "").startsWith(digits);
}

function digitsOf(fields: readonly number[]): string {
  return fields.map((field) => String(field).padStart(2, "0")).join("");
}

function fieldsOf(period: string): number[] {
  const digits = period + "197001010000".slice(period.length);
  return [0, 4, 6, 8, 10].map((start) => Number(digits.slice(start, start === 0 ? 4 : start + 2)));
}
