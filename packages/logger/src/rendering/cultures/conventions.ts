/** How a culture writes numbers. In a pattern `n` is the number, `-` its sign, and `%` or `$` the symbol. */
export interface NumberConventions {
  readonly decimalSeparator: string;
  readonly groupSeparator: string;
  /** From the decimal separator leftwards; the last size repeats. */
  readonly groupSizes: readonly number[];
  /** The decimals of `F`, `N` and `P` without a precision. */
  readonly decimalDigits: number;
  readonly negativeSign: string;
  readonly positiveSign: string;
  readonly nanSymbol: string;
  readonly infinitySymbol: string;
  readonly percentSymbol: string;
  readonly percentPositivePattern: string;
  readonly percentNegativePattern: string;
  readonly currencySymbol: string;
  readonly currencyDecimalDigits: number;
  readonly currencyDecimalSeparator: string;
  readonly currencyGroupSeparator: string;
  readonly currencyPositivePattern: string;
  readonly currencyNegativePattern: string;
}

/** How a culture writes dates. The patterns are .NET custom formats. */
export interface DateConventions {
  readonly shortDatePattern: string;
  readonly longDatePattern: string;
  readonly shortTimePattern: string;
  readonly longTimePattern: string;
  readonly monthDayPattern: string;
  readonly yearMonthPattern: string;
  readonly dateSeparator: string;
  readonly timeSeparator: string;
  readonly amDesignator: string;
  readonly pmDesignator: string;
  readonly eraName: string;
  /** From Sunday. */
  readonly dayNames: readonly string[];
  readonly abbreviatedDayNames: readonly string[];
  readonly monthNames: readonly string[];
  readonly abbreviatedMonthNames: readonly string[];
  /** The form that a month's name takes beside a day's number. */
  readonly monthGenitiveNames: readonly string[];
  readonly abbreviatedMonthGenitiveNames: readonly string[];
}

/** All that a culture decides about numbers and dates. */
export interface CultureConventions extends NumberConventions, DateConventions {}

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const abbreviate = (name: string): string => name.slice(0, 3);

export const INVARIANT: CultureConventions = {
  decimalSeparator: ".",
  groupSeparator: ",",
  groupSizes: [3],
  decimalDigits: 2,
  negativeSign: "-",
  positiveSign: "+",
  nanSymbol: "NaN",
  infinitySymbol: "Infinity",
  percentSymbol: "%",
  percentPositivePattern: "n %",
  percentNegativePattern: "-n %",
  currencySymbol: "¤",
  currencyDecimalDigits: 2,
  currencyDecimalSeparator: ".",
  currencyGroupSeparator: ",",
  currencyPositivePattern: "$n",
  currencyNegativePattern: "($n)",
  shortDatePattern: "MM/dd/yyyy",
  longDatePattern: "dddd, dd MMMM yyyy",
  shortTimePattern: "HH:mm",
  longTimePattern: "HH:mm:ss",
  monthDayPattern: "MMMM dd",
  yearMonthPattern: "yyyy MMMM",
  dateSeparator: "/",
  timeSeparator: ":",
  amDesignator: "AM",
  pmDesignator: "PM",
  eraName: "A.D.",
  dayNames: DAYS,
  abbreviatedDayNames: DAYS.map(abbreviate),
  monthNames: MONTHS,
  abbreviatedMonthNames: MONTHS.map(abbreviate),
  monthGenitiveNames: MONTHS,
  abbreviatedMonthGenitiveNames: MONTHS.map(abbreviate),
};
