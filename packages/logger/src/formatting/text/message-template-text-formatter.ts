import type { FormatProvider } from "../../rendering/cultures/format-provider.js";
import { align } from "../../rendering/text/align.js";
import { displayText } from "../../rendering/text/display-text.js";
import { safeErrorText } from "../../rendering/text/error-text.js";
import { escapeText } from "../../rendering/text/escape.js";
import { COMPACT_JSON, paintJson } from "../../themes/paint-values.js";
import { PLAIN } from "../../themes/painter.js";
import { stringOf } from "../../values/values.js";
import type { OutputDialect } from "./output-holes.js";
import { OutputTemplateFormatter, type TextFormatterOptions } from "./output-template.js";

const FILE_DIALECT: OutputDialect = {
  messageValues: (isLiteral, isJson, scalars) => (value, format) => {
    const text = isLiteral ? stringOf(value) : undefined;
    if (text !== undefined) return escapeText(text);
    if (isJson && format === undefined) return paintJson(value, PLAIN, COMPACT_JSON);
    return escapeText(displayText(value, format, scalars));
  },
  properties: (isJson, scalars) => FILE_DIALECT.messageValues(false, isJson, scalars),
  spacing: COMPACT_JSON,
  exception:
    (alignment) =>
    ({ capturedError }) =>
      align(capturedError === undefined ? "" : `${safeErrorText(capturedError)}\n`, alignment),
  newLine: (alignment) => align("\n", alignment),
  padsMissing: "trace id",
};

/** Writes plain text from an output template, as the file sink does. */
export class MessageTemplateTextFormatter extends OutputTemplateFormatter {
  constructor(outputTemplate: string, formatProvider?: FormatProvider);
  constructor(options: TextFormatterOptions);
  constructor(given: string | TextFormatterOptions, formatProvider?: FormatProvider) {
    super(typeof given === "string" ? { outputTemplate: given, formatProvider } : { ...given }, FILE_DIALECT);
  }
}
