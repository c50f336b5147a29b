import { SelfLog } from "../../runtime/self-log.js";
import type { Instant, Scalar } from "../../values/values.js";
import { dateWriter } from "../dates/date-format.js";
import type { Numeric } from "../numbers/digits.js";
import { numberWriter } from "../numbers/number-format.js";
import { type CultureConventions, INVARIANT } from "./conventions.js";

/** A scalar's text under a .NET format: no quotes, nothing escaped. A format that does not fit is ignored. */
export type ScalarFormatter = (value: Scalar, format?: string) => string;

const FORMATS_KEPT = 256;

export function cultureFormatter(culture: CultureConventions): ScalarFormatter {
  const numberWriterFor = cached((format) => numberWriter(format, culture));
  const dateWriterFor = cached((format) => dateWriter(format, culture) ?? (() => undefined));
  const writeNumber = numberWriter("", culture);

  const numberText = (value: Numeric, format: string | undefined): string =>
    (format ? (numberWriterFor(format)(value) ?? reportMisfit("number")) : undefined) ??
    (writeNumber(value) as string);

  const dateText = ({ time, offsetMinutes }: Instant, format = ""): string =>
    dateWriterFor(format)(time, offsetMinutes) ??
    reportMisfit("date") ??
    (dateWriterFor("")(time, offsetMinutes) as string);

  return (value, format) => {
    if (typeof value === "string") return value;
    if (typeof value === "number" || typeof value === "bigint") return numberText(value, format);
    if (typeof value === "boolean") return value ? "True" : "False";
    if (value === null) return "null";
    if (value.kind === "instant") return dateText(value, format);
    return value.kind === "decimal" ? numberText(value, format) : value.text;
  };
}

export const INVARIANT_SCALARS: ScalarFormatter = cultureFormatter(INVARIANT);

function reportMisfit(kind: string): undefined {
  SelfLog.write(`A hole's format is not valid for its ${kind}, which was written without it.`);
}

function cached<Writer>(prepare: (format: string) => Writer): (format: string) => Writer {
  const writers = new Map<string, Writer>();
  return (format) => {
    let writer = writers.get(format);
    if (writer === undefined) {
      if (writers.size >= FORMATS_KEPT) writers.clear();
      writer = prepare(format);
      writers.set(format, writer);
    }
    return writer;
  };
}
