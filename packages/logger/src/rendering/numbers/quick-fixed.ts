import type { NumberConventions } from "../cultures/conventions.js";
import type { NumberWriter } from "./standard-format.js";

/** Below this, scaling a double errs by far less than `NEAR_TIE`, as does rounding it to 15 digits. */
const LARGEST_SCALED = 1e11;
const NEAR_TIE = 0.001;

/**
 * A short cut for `0.00` and `F2`, the formats of nearly every duration and amount. The two differ only
 * at a tie, so plain arithmetic serves for both, and `exact` decides whatever comes close to one.
 */
export function withQuickFixed(
  format: string,
  exact: NumberWriter,
  culture: NumberConventions,
): NumberWriter {
  const match = /^(?:[Ff](\d)|0(?:\.(0{1,9}))?)$/.exec(format);
  if (match === null) return exact;
  const decimals = match[1] === undefined ? (match[2]?.length ?? 0) : Number(match[1]);
  const unit = 10 ** decimals;
  return (value) => {
    const scaled = typeof value === "number" ? value * unit : -1;
    const rounded = Math.round(scaled);
    if (scaled < 0 || scaled >= LARGEST_SCALED || Math.abs(scaled - rounded) > 0.5 - NEAR_TIE)
      return exact(value);
    const whole = Math.floor(rounded / unit);
    if (decimals === 0) return String(whole);
    return whole + culture.decimalSeparator + String(rounded - whole * unit).padStart(decimals, "0");
  };
}
