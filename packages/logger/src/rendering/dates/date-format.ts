import { type DateConventions, INVARIANT } from "../cultures/conventions.js";
import { type DateWriter, patternWriter } from "./date-pattern.js";
import { offsetText, roundTripText } from "./round-trip.js";

/** Prepares a .NET date format, standard or custom; undefined when it is not valid. */
export function dateWriter(format: string, culture: DateConventions): DateWriter | undefined {
  if (format.length > 1) return patternWriter(format, culture);
  const { shortDatePattern, longDatePattern, shortTimePattern, longTimePattern } = culture;
  const joined = (...patterns: string[]): DateWriter | undefined =>
    patternWriter(patterns.join(" "), culture);
  switch (format) {
    case "":
      return withOffset(joined(shortDatePattern, longTimePattern));
    case "d":
      return joined(shortDatePattern);
    case "D":
      return joined(longDatePattern);
    case "t":
      return joined(shortTimePattern);
    case "T":
      return joined(longTimePattern);
    case "f":
      return joined(longDatePattern, shortTimePattern);
    case "F":
      return joined(longDatePattern, longTimePattern);
    case "g":
      return joined(shortDatePattern, shortTimePattern);
    case "G":
      return joined(shortDatePattern, longTimePattern);
    case "m":
    case "M":
      return joined(culture.monthDayPattern);
    case "y":
    case "Y":
      return joined(culture.yearMonthPattern);
    case "o":
    case "O":
      return roundTripText;
    case "s":
      return patternWriter("yyyy-MM-ddTHH:mm:ss", INVARIANT);
    case "r":
    case "R":
      return inUtc(patternWriter("ddd, dd MMM yyyy HH:mm:ss 'GMT'", INVARIANT));
    case "u":
      return inUtc(patternWriter("yyyy-MM-dd HH:mm:ssZ", INVARIANT));
    case "U":
      return inUtc(joined(longDatePattern, longTimePattern));
    default:
      return undefined;
  }
}

function inUtc(write: DateWriter | undefined): DateWriter | undefined {
  return write && ((time) => write(time, undefined));
}

function withOffset(write: DateWriter | undefined): DateWriter | undefined {
  return (
    write &&
    ((time, offset) =>
      offset === undefined ? write(time, offset) : `${write(time, offset)} ${offsetText(offset)}`)
  );
}
