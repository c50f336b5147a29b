import type { NumberConventions } from "../cultures/conventions.js";
import {
  type Digits,
  digitsOf,
  exponentText,
  fractionPart,
  type Numeric,
  roundCorrectly,
  roundToDecimals,
  startsGroup,
  timesPowerOfTen,
  wholePart,
} from "./digits.js";
import { shortestText } from "./shortest.js";

/** Undefined when the format does not apply to the value, such as `D` to a fraction. */
export type NumberWriter = (value: Numeric) => string | undefined;

/** Enough for every digit of any double, and too little for a template to ask for gigabytes. */
const GREATEST_PRECISION = 2000;

/** A letter and its precision, such as `N2`. */
export function standardNumberWriter(
  letter: string,
  precision: number | undefined,
  culture: NumberConventions,
): NumberWriter {
  if (precision !== undefined && precision > GREATEST_PRECISION) return () => undefined;
  const decimals = precision ?? culture.decimalDigits;
  const exponentLetter = letter < "a" ? "E" : "e";
  switch (letter.toUpperCase()) {
    case "F":
      return fixedWriter(decimals, ["n", "-n"], "", { ...culture, groupSeparator: "" });
    case "N":
      return fixedWriter(decimals, ["n", "-n"], "", culture);
    case "P": {
      const patterns = [culture.percentPositivePattern, culture.percentNegativePattern];
      return fixedWriter(decimals, patterns, culture.percentSymbol, culture, 2);
    }
    case "C":
      return fixedWriter(
        precision ?? culture.currencyDecimalDigits,
        [culture.currencyPositivePattern, culture.currencyNegativePattern],
        culture.currencySymbol,
        {
          ...culture,
          decimalSeparator: culture.currencyDecimalSeparator,
          groupSeparator: culture.currencyGroupSeparator,
        },
      );
    case "E":
      return (value) => {
        const count = (precision ?? 6) + 1;
        return scientificText(roundCorrectly(digitsOf(value), count), count, exponentLetter, 3, culture);
      };
    case "G":
    case "R":
      return (value) => {
        const count = significantDigits(value, letter, precision);
        return count
          ? generalText(value, count, exponentLetter, culture)
          : fullText(value, exponentLetter, culture);
      };
    case "D":
      return integerWriter(
        (value) =>
          (value < 0 ? culture.negativeSign : "") +
          String(value < 0 ? -value : value).padStart(precision ?? 0, "0"),
      );
    case "X":
    case "B":
      return integerWriter((value) => bitsText(value, letter)?.padStart(precision ?? 0, "0"));
    default:
      return () => undefined;
  }
}

/** Every digit that the value has, as .NET writes it without a format. */
export function fullText(value: Numeric, exponentLetter: string, culture: NumberConventions): string {
  const text =
    typeof value === "number" ? shortestText(value) : typeof value === "bigint" ? String(value) : value.text;
  const { decimalSeparator, negativeSign, positiveSign } = culture;
  if (decimalSeparator === "." && negativeSign === "-" && positiveSign === "+" && exponentLetter === "E")
    return text;
  const symbols: Record<string, string> = {
    ".": decimalSeparator,
    "-": negativeSign,
    "+": positiveSign,
    E: exponentLetter,
  };
  return text.replace(/\D/g, (symbol) => symbols[symbol]);
}

function fixedWriter(
  decimals: number,
  patterns: readonly string[],
  symbol: string,
  culture: NumberConventions,
  power = 0,
): NumberWriter {
  const [positive, negative] = patterns.map((pattern) =>
    pattern
      .split("n")
      .map((side) => side.replace(/[-$%]/g, (mark) => (mark === "-" ? culture.negativeSign : symbol))),
  );
  return (value) => {
    const number = timesPowerOfTen(roundToDecimals(digitsOf(value), decimals + power), power);
    const [before, after = ""] = number.isNegative ? negative : positive;
    const fraction =
      decimals > 0 ? culture.decimalSeparator + fractionPart(number).padEnd(decimals, "0") : "";
    return before + grouped(wholePart(number) || "0", culture) + fraction + after;
  };
}

function grouped(whole: string, { groupSeparator, groupSizes }: NumberConventions): string {
  if (groupSeparator === "") return whole;
  let text = whole[0];
  for (let i = 1; i < whole.length; i++)
    text += startsGroup(whole.length - i, groupSizes) ? groupSeparator + whole[i] : whole[i];
  return text;
}

function scientificText(
  { digits, scale, isNegative }: Digits,
  count: number,
  letter: string,
  exponentWidth: number,
  culture: NumberConventions,
): string {
  const all = digits.padEnd(count, "0");
  return (
    (isNegative ? culture.negativeSign : "") +
    (count > 1 ? all[0] + culture.decimalSeparator + all.slice(1) : all) +
    exponentText(letter, digits === "" ? 0 : scale - 1, exponentWidth, culture.positiveSign, culture)
  );
}

/** Undefined or 0 for all of them. `R` never rounds a double, and `G0` drops a decimal's closing zeros. */
function significantDigits(
  value: Numeric,
  letter: string,
  precision: number | undefined,
): number | undefined {
  if (typeof value === "object") return precision === 0 ? GREATEST_PRECISION : precision;
  return "Rr".includes(letter) && digitsOf(value).double !== undefined ? undefined : precision;
}

function generalText(value: Numeric, precision: number, letter: string, culture: NumberConventions): string {
  const number = roundCorrectly(digitsOf(value), precision);
  if (number.scale > precision || number.scale < -3)
    return scientificText(number, number.digits.length, letter, 2, culture);
  const fraction = fractionPart(number);
  return (
    (number.isNegative ? culture.negativeSign : "") +
    (wholePart(number) || "0") +
    (fraction && culture.decimalSeparator + fraction)
  );
}

function integerWriter(write: (value: number | bigint) => string | undefined): NumberWriter {
  return (value) =>
    typeof value === "bigint" || Number.isSafeInteger(value) ? write(value as number | bigint) : undefined;
}

/** A negative number is shown in two's complement, so it has to fit 64 bits. */
function bitsText(value: number | bigint, letter: string): string | undefined {
  if (value < -(2 ** 63)) return undefined;
  const bits = value < 0 ? BigInt.asUintN(64, BigInt(value)) : value;
  const text = bits.toString(letter === "b" || letter === "B" ? 2 : 16);
  return letter === "X" ? text.toUpperCase() : text;
}
