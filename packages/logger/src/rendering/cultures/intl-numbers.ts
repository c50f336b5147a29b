import { INVARIANT, type NumberConventions } from "./conventions.js";
import { currencyOf } from "./currencies.js";

type Parts = Intl.NumberFormatPart[];

const SAMPLE = 1234567890.5;
const PATTERN_MARKS: Record<string, string> = {
  minusSign: "-",
  percentSign: "%",
  currency: "$",
  decimal: "n",
};
const DIRECTION_MARKS = /^[\u061c\u200e\u200f]+$/;

/** Reads a locale's conventions off sample numbers. Its digits are left out: .NET always writes 0 to 9. */
export function numberConventionsOf(locale: Intl.Locale): NumberConventions {
  const formatter = (options: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(locale, options);
  const plain = formatter({ signDisplay: "always" });
  const percent = formatter({ style: "percent", minimumFractionDigits: 1 });
  const currency = locale.region && currencyOf(locale.region);
  const moneyOptions = { style: "currency", currency: currency ?? "XXX" } as const;
  const money = formatter({ ...moneyOptions, minimumFractionDigits: 1 });
  const parts = plain.formatToParts(SAMPLE);
  const moneyParts = money.formatToParts(SAMPLE);
  const [last, before] = parts
    .filter((part) => part.type === "integer")
    .map((part) => [...part.value].length)
    .reverse();
  return {
    decimalSeparator: find(parts, "decimal"),
    groupSeparator: find(parts, "group"),
    groupSizes: [last, before ?? last],
    decimalDigits: plain.resolvedOptions().maximumFractionDigits ?? INVARIANT.decimalDigits,
    negativeSign: symbolOf(plain.formatToParts(-1), "minusSign"),
    positiveSign: symbolOf(parts, "plusSign"),
    nanSymbol: formatter({}).format(Number.NaN),
    infinitySymbol: formatter({}).format(Number.POSITIVE_INFINITY),
    percentSymbol: symbolOf(percent.formatToParts(1), "percentSign"),
    percentPositivePattern: patternOf(percent.formatToParts(1)),
    percentNegativePattern: patternOf(percent.formatToParts(-1)),
    currencySymbol: currency ? find(moneyParts, "currency") : INVARIANT.currencySymbol,
    currencyDecimalDigits:
      formatter(moneyOptions).resolvedOptions().maximumFractionDigits ?? INVARIANT.currencyDecimalDigits,
    currencyDecimalSeparator: find(moneyParts, "decimal"),
    currencyGroupSeparator: find(moneyParts, "group"),
    currencyPositivePattern: patternOf(moneyParts),
    currencyNegativePattern: patternOf(money.formatToParts(-SAMPLE)),
  };
}

function find(parts: Parts, type: string): string {
  return parts.find((part) => part.type === type)?.value ?? "";
}

/** A symbol with the direction marks that belong to it. */
function symbolOf(parts: Parts, type: string): string {
  const at = parts.findIndex((part) => part.type === type);
  return parts
    .slice(Math.max(at - 1, 0), at + 2)
    .filter((part) => part.type === type || DIRECTION_MARKS.test(part.value))
    .map((part) => part.value)
    .join("");
}

function patternOf(parts: Parts): string {
  return parts
    .map(({ type, value }) => PATTERN_MARKS[type] ?? (type === "literal" && /\s/.test(value) ? " " : ""))
    .join("");
}
