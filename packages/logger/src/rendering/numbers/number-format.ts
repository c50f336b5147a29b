import type { NumberConventions } from "../cultures/conventions.js";
import { customNumberWriter } from "./custom-format.js";
import { withQuickFixed } from "./quick-fixed.js";
import { fullText, type NumberWriter, standardNumberWriter } from "./standard-format.js";

/** Prepares a .NET number format; the empty format shows every digit. */
export function numberWriter(format: string, culture: NumberConventions): NumberWriter {
  const write = withQuickFixed(format, finiteNumberWriter(format, culture), culture);
  return (value) => {
    if (typeof value !== "number" || Number.isFinite(value)) return write(value);
    if (Number.isNaN(value)) return culture.nanSymbol;
    return value < 0 ? culture.negativeSign + culture.infinitySymbol : culture.infinitySymbol;
  };
}

function finiteNumberWriter(format: string, culture: NumberConventions): NumberWriter {
  if (format === "") return (value) => fullText(value, "E", culture);
  if (!/^[A-Za-z]\d*$/.test(format)) return customNumberWriter(format, culture);
  return standardNumberWriter(format[0], format.length > 1 ? Number(format.slice(1)) : undefined, culture);
}
