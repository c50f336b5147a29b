import { Instant } from "../../values/values.js";
import { patternWriter } from "../dates/date-pattern.js";
import { type CultureConventions, INVARIANT } from "./conventions.js";
import { cultureFormatter, type ScalarFormatter } from "./culture-formatter.js";
import { dateConventionsOf } from "./intl-dates.js";
import { numberConventionsOf } from "./intl-numbers.js";

export const SCALARS: unique symbol = Symbol.for("hushlog.scalars");

/** A culture's way of writing numbers and dates, for use as a `formatProvider`. */
export class CultureInfo {
  static #invariant: CultureInfo | undefined;

  /** The culture that belongs to no country, which is the default. */
  static get InvariantCulture(): CultureInfo {
    CultureInfo.#invariant ??= new CultureInfo("");
    return CultureInfo.#invariant;
  }

  /** The culture that the process runs in. */
  static get CurrentCulture(): CultureInfo {
    return new CultureInfo(new Intl.NumberFormat().resolvedOptions().locale);
  }

  /** Such as `de-DE`; empty for the invariant culture. */
  readonly name: string;
  readonly #scalars: ScalarFormatter;

  /** Takes the conventions of `name` from `Intl`, and lays `overrides` over them. */
  constructor(name: string, overrides: Partial<CultureConventions> = {}) {
    this.name = name;
    this.#scalars = cultureFormatter({ ...conventionsOf(name), ...checked(overrides) });
    // A subclass with its own `format` must be heard.
    if (this.format === CultureInfo.prototype.format)
      Object.defineProperty(this, SCALARS, { value: this.#scalars });
  }

  /** Writes a value under a .NET format such as `N2` or `dd MMM`. A date is written in UTC, or at the offset. */
  format(value: number | bigint | boolean | Date | string, format?: string, offsetMinutes?: number): string {
    if (typeof value !== "object") return this.#scalars(value, format);
    const time = value.getTime();
    return Number.isNaN(time) ? String(value) : this.#scalars(new Instant(time, offsetMinutes), format);
  }
}

function conventionsOf(name: string): CultureConventions {
  if (name === "") return INVARIANT;
  const locale = localeOf(name);
  if (locale === undefined)
    throw new RangeError(
      `"${String(name)}" is not a culture that this Node knows. Use a name such as "en-GB".`,
    );
  return { ...numberConventionsOf(locale), ...dateConventionsOf(locale) };
}

function localeOf(name: string): Intl.Locale | undefined {
  try {
    const locale = new Intl.Locale(name.replaceAll("_", "-"));
    return Intl.NumberFormat.supportedLocalesOf(locale.baseName).length > 0 ? locale : undefined;
  } catch {
    return undefined;
  }
}

function checked(overrides: Partial<CultureConventions>): Partial<CultureConventions> {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) {
    if (!Object.hasOwn(INVARIANT, key))
      throw new TypeError(`"${key}" is not a convention. Use one of ${Object.keys(INVARIANT).join(", ")}.`);
    const usual = INVARIANT[key as keyof CultureConventions];
    if (!fits(key, value, usual))
      throw new TypeError(`${key} is not valid. Give it in the form ${JSON.stringify(usual)}.`);
  }
  return Object.fromEntries(given);
}

function fits(key: string, value: unknown, usual: unknown): boolean {
  if (Array.isArray(usual)) {
    return (
      Array.isArray(value) &&
      (key === "groupSizes" ? value.length > 0 : value.length === usual.length) &&
      value.every((item) => fits("", item, usual[0]))
    );
  }
  if (typeof usual === "number") return Number.isInteger(value) && Number(value) >= 0 && Number(value) < 100;
  if (typeof value !== "string") return false;
  if (!key.endsWith("Pattern")) return true;
  return key.endsWith("tivePattern") ? value.includes("n") : patternWriter(value, INVARIANT) !== undefined;
}
