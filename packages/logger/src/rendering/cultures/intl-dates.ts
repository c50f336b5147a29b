import type { DateConventions } from "./conventions.js";

type Parts = Intl.DateTimeFormatPart[];

/** A Sunday morning whose fields have one digit each, so that padding shows. */
const SAMPLE = Date.UTC(2006, 0, 1, 4, 5, 6);
const HOUR = 3_600_000;

/** Reads a locale's conventions off sample dates, in the Gregorian calendar. */
export function dateConventionsOf(locale: Intl.Locale): DateConventions {
  const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, {
      calendar: "gregory",
      numberingSystem: "latn",
      timeZone: "UTC",
      ...options,
    });
  const sample = (options: Intl.DateTimeFormatOptions, time = SAMPLE): Parts =>
    formatter(options).formatToParts(time);
  const pattern = (options: Intl.DateTimeFormatOptions): string => patternOf(sample(options));
  const days = (weekday: "long" | "short"): string[] => {
    const names = formatter({ weekday });
    return Array.from({ length: 7 }, (_, day) => names.format(SAMPLE + 24 * HOUR * day));
  };
  const months = (month: "long" | "short", isGenitive: boolean): string[] => {
    const alone = formatter({ month });
    const withDay = formatter({ month, day: "numeric" });
    return Array.from({ length: 12 }, (_, index) => {
      const time = Date.UTC(2006, index, 1);
      const name = isGenitive ? find(withDay.formatToParts(time), "month") : "";
      const text = /^\d*$/.test(name) ? alone.format(time) : name;
      // A few locales shorten a month to its number, where .NET has the start of its name.
      return /^\d+$/.test(text) ? formatter({ month: "long" }).format(time).slice(0, 3) : text;
    });
  };
  const shortDate = sample({ dateStyle: "short" });
  const longTime = sample({ timeStyle: "medium" });
  const halfDay = { hour: "numeric", hour12: true } as const;
  return {
    shortDatePattern: patternOf(shortDate),
    longDatePattern: pattern({ dateStyle: "full" }),
    shortTimePattern: pattern({ timeStyle: "short" }),
    longTimePattern: patternOf(longTime),
    monthDayPattern: pattern({ month: "long", day: "numeric" }),
    yearMonthPattern: pattern({ year: "numeric", month: "long" }),
    dateSeparator: separatorOf(shortDate, ["year", "month", "day"]),
    timeSeparator: separatorOf(longTime, ["hour"]) === "." ? "." : ":",
    amDesignator: find(sample(halfDay), "dayPeriod"),
    pmDesignator: find(sample(halfDay, SAMPLE + 12 * HOUR), "dayPeriod"),
    eraName: find(sample({ era: "short", year: "numeric" }), "era"),
    dayNames: days("long"),
    abbreviatedDayNames: days("short"),
    monthNames: months("long", false),
    abbreviatedMonthNames: months("short", false),
    monthGenitiveNames: months("long", true),
    abbreviatedMonthGenitiveNames: months("short", true),
  };
}

function find(parts: Parts, type: string): string {
  return parts.find((part) => part.type === type)?.value ?? "";
}

function separatorOf(parts: Parts, fields: readonly string[]): string {
  return parts[parts.findIndex((part) => fields.includes(part.type)) + 1]?.value ?? "";
}

function patternOf(parts: Parts): string {
  const hour = parts.some((part) => part.type === "dayPeriod") ? "h" : "H";
  const numbers: Record<string, string> = { day: "d", month: "M", hour, minute: "m", second: "s" };
  const names: Record<string, string> = {
    year: "yyyy",
    month: "MMMM",
    weekday: "dddd",
    dayPeriod: "tt",
    era: "g",
  };
  return parts
    .map(({ type, value }) => {
      if (type in numbers && /^\d+$/.test(value)) return numbers[type].repeat(value.length);
      return names[type] ?? `'${value.replace(/['\\]/g, "\\$&").replaceAll("\u00a0", " ")}'`;
    })
    .join("");
}
