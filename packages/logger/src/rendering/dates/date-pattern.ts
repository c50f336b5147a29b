import type { DateConventions } from "../cultures/conventions.js";
import { offsetText } from "./round-trip.js";

/** Reads `clock` with the UTC getters: it has been moved by the offset already. */
type Field = (clock: Date, offsetMinutes: number | undefined) => string;

/** Writes epoch milliseconds as the time at an offset, or in UTC without one. */
export type DateWriter = (time: number, offsetMinutes: number | undefined) => string;

const TOKEN = /([dfFghHmMstyz])\1*|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\\.|%[^%'"\\]|./gs;
const FINEST_FRACTION = 7;

const padded = (value: number, width: number): string => String(value).padStart(width, "0");

const CLOCK_NUMBERS: Record<string, (clock: Date) => number> = {
  d: (clock) => clock.getUTCDate(),
  M: (clock) => clock.getUTCMonth() + 1,
  H: (clock) => clock.getUTCHours(),
  h: (clock) => clock.getUTCHours() % 12 || 12,
  m: (clock) => clock.getUTCMinutes(),
  s: (clock) => clock.getUTCSeconds(),
};

/** Prepares a .NET custom date format; undefined when it is not valid. */
export function patternWriter(pattern: string, culture: DateConventions): DateWriter | undefined {
  const tokens = pattern.match(TOKEN) ?? [];
  if (tokens.some((token) => /^(?:['"\\%]|[fF]{8,})$/.test(token))) return undefined;
  const pieces = tokens.map((token, index) => {
    const plain = token[0] === "%" ? token[1] : token;
    return pieceOf(plain, plain.startsWith("MMM") && isBesideDay(tokens, index), culture);
  });
  const dropsPoint = tokens.map((token) => /^%?F/.test(token));
  return (time, offsetMinutes) => {
    const clock = new Date(time + (offsetMinutes ?? 0) * 60_000);
    let text = "";
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      const part = typeof piece === "string" ? piece : piece(clock, offsetMinutes);
      // A fraction that shows nothing takes its point with it.
      text = part === "" && dropsPoint[i] && text.endsWith(".") ? text.slice(0, -1) : text + part;
    }
    return text;
  };
}

function pieceOf(token: string, isGenitive: boolean, culture: DateConventions): string | Field {
  const { length } = token;
  const [letter] = token;
  if (letter === "d" && length > 2) {
    const names = length === 3 ? culture.abbreviatedDayNames : culture.dayNames;
    return (clock) => names[clock.getUTCDay()];
  }
  if (letter === "M" && length > 2) {
    const names = monthNames(length === 3, isGenitive, culture);
    return (clock) => names[clock.getUTCMonth()];
  }
  const read = CLOCK_NUMBERS[letter];
  if (read !== undefined) return (clock) => padded(read(clock), Math.min(length, 2));
  switch (letter) {
    case "y":
      return (clock) => yearText(clock.getUTCFullYear(), length);
    case "f":
      return (clock) => fractionText(clock, length);
    case "F":
      return (clock) => fractionText(clock, length).replace(/0+$/, "");
    case "t":
      return (clock) =>
        (clock.getUTCHours() < 12 ? culture.amDesignator : culture.pmDesignator).slice(
          0,
          length === 1 ? 1 : undefined,
        );
    case "z":
      return (_, offset = 0) =>
        length > 2
          ? offsetText(offset)
          : (offset < 0 ? "-" : "+") + padded(Math.trunc(Math.abs(offset) / 60), length);
    case "K":
      return (_, offset) => (offset === undefined ? "Z" : offsetText(offset));
    case "g":
      return culture.eraName;
    case ":":
      return culture.timeSeparator;
    case "/":
      return culture.dateSeparator;
    case "'":
    case '"':
      return token.slice(1, -1).replace(/\\(.)/gs, "$1");
    default:
      return letter === "\\" ? token.slice(1) : token;
  }
}

function monthNames(
  isAbbreviated: boolean,
  isGenitive: boolean,
  culture: DateConventions,
): readonly string[] {
  if (isAbbreviated)
    return isGenitive ? culture.abbreviatedMonthGenitiveNames : culture.abbreviatedMonthNames;
  return isGenitive ? culture.monthGenitiveNames : culture.monthNames;
}

/** Whether the nearest day on either side is a number rather than a name. */
function isBesideDay(tokens: readonly string[], index: number): boolean {
  const isDay = (token: string): boolean => token[0] === "d";
  return [tokens.slice(0, index).findLast(isDay), tokens.slice(index).find(isDay)].some(
    (day) => day !== undefined && day.length <= 2,
  );
}

function yearText(year: number, width: number): string {
  const size = Math.abs(year);
  return (year < 0 ? "-" : "") + padded(width <= 2 ? size % 100 : size, width);
}

function fractionText(clock: Date, width: number): string {
  return padded(clock.getUTCMilliseconds(), 3).padEnd(FINEST_FRACTION, "0").slice(0, width);
}
