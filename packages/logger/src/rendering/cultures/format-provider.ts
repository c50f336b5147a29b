import { describeFault, SelfLog } from "../../runtime/self-log.js";
import { toPlainValue } from "../../values/plain-values.js";
import { stringOf } from "../../values/values.js";
import { INVARIANT_SCALARS, type ScalarFormatter } from "./culture-formatter.js";
import { SCALARS } from "./culture-info.js";
import { cultureNamed } from "./named-culture.js";

/** Decides how text output writes numbers and dates: a culture's name, a `CultureInfo`, or your own. */
export type FormatProvider = string | CustomFormatProvider;

/** Your own way of writing values. It is not asked about strings or null. */
export interface CustomFormatProvider {
  /**
   * The text of `value` under the hole's `format`, or undefined to leave it to the invariant culture.
   * A URL arrives as its text. An event's local timestamp comes with its zone's `offsetMinutes`.
   */
  format(
    value: number | bigint | boolean | Date | string,
    format: string | undefined,
    offsetMinutes: number | undefined,
  ): string | undefined;
}

/** For set-up code: throws when `provider` is not one. The result never throws. */
export function scalarFormatter(provider?: FormatProvider | null): ScalarFormatter {
  if (provider === undefined || provider === null) return INVARIANT_SCALARS;
  if (typeof provider === "string") return scalarFormatter(cultureNamed(provider));
  if (typeof provider.format !== "function")
    throw new TypeError(
      'formatProvider must be a culture such as "de-DE", or an object with a format method.',
    );
  return (provider as { [SCALARS]?: ScalarFormatter })[SCALARS] ?? customFormatter(provider);
}

function customFormatter(provider: CustomFormatProvider): ScalarFormatter {
  return (value, format) => {
    if (value !== null && stringOf(value) === undefined) {
      const offset = typeof value === "object" && value.kind === "instant" ? value.offsetMinutes : undefined;
      try {
        const text = provider.format(toPlainValue(value) as number, format, offset);
        if (typeof text === "string") return text;
      } catch (fault) {
        SelfLog.write(`A format provider failed, so the invariant culture was used: ${describeFault(fault)}`);
      }
    }
    return INVARIANT_SCALARS(value, format);
  };
}
