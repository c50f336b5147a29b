// A property's value as the text of a typed column. Masking turns numbers into text, so a misfit is common.
import { displayText, roundTripText, scalarFormatter, scalarText } from "@hushlog/logger/internal/rendering";
import { isScalar, type Value } from "@hushlog/logger/internal/values";

/** The text that a column of some type takes for a value, or null if it takes none. */
export type Fit = (value: Value) => string | null;

export const asText: Fit = (value) => {
  if (value === null) return null;
  if (!isScalar(value)) return displayText(value, undefined, scalarFormatter());
  const isInstant = typeof value === "object" && value.kind === "instant";
  return isInstant ? roundTripText(value.time, value.offsetMinutes) : scalarText(value);
};

const matching =
  (pattern: RegExp, accepts: (text: string) => boolean = () => true): Fit =>
  (value) => {
    const text = asText(value);
    return text !== null && pattern.test(text) && accepts(text) ? text : null;
  };

export const asInteger = (bits: number, least = -(1n << BigInt(bits - 1))): Fit =>
  matching(/^-?\d{1,19}$/, (text) => BigInt(text) >= least && BigInt(text) < least + (1n << BigInt(bits)));

/** `largest` bounds its size, and `smallest` that of any but zero. */
export const asFloat = (largest: number, smallest: number): Fit =>
  matching(/^-?\d{1,40}(?:\.\d{1,40})?(?:e[+-]?\d{1,3})?$/i, (text) => {
    const size = Math.abs(Number(text));
    return size <= largest && (size >= smallest || !/^[^e]*[1-9]/i.test(text));
  });

export const asDecimal = (largest: number): Fit =>
  matching(/^-?\d{1,20}(?:\.\d{1,18})?$/, (text) => Math.abs(Number(text)) <= largest);

export const asBoolean: Fit = (value) => matching(/^(?:true|false|0|1)$/i)(value);

export const asUuid: Fit = (value) => matching(/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i)(value);

/** ISO 8601 in UTC, from a date or its text. Text without an offset is taken for UTC. */
export const asTime: Fit = (value) => {
  const [, day, clock = "T00:00", zone = "Z"] =
    /^([1-9]\d{3}-\d\d-\d\d)(?:(T[\d:.]+)(Z|[+-]\d\d:\d\d)?)?$/.exec(asText(value) ?? "") ?? [];
  const time = new Date(`${day}${clock}${zone}`);
  return day === undefined || Number.isNaN(time.getTime()) ? null : time.toISOString();
};
