import { recordOf } from "../../events/event-record.js";
import type { LogEvent } from "../../events/log-event.js";
import { stringOf } from "../../events/values.js";
import type { FormatProvider } from "../cultures/format-provider.js";
import type { Formatter } from "../formatter.js";
import { PLAIN } from "../themes/painter.js";
import { align } from "./align.js";
import { displayText } from "./display-text.js";
import { safeErrorText } from "./error-text.js";
import { escapeText } from "./escape.js";
import { compileOutputTemplate, type OutputDialect, type OutputPart } from "./output-template.js";
import { COMPACT_JSON, paintJson } from "./paint-values.js";

/** Options of `MessageTemplateTextFormatter`. */
export interface TextFormatterOptions {
  /** Such as `{Timestamp:HH:mm:ss} [{Level:u3}] {Message:lj}{NewLine}{Exception}`. */
  readonly outputTemplate: string;
  readonly formatProvider?: FormatProvider | undefined;
}

const FILE_DIALECT: OutputDialect = {
  messageValues: (isLiteral, isJson, scalars) => (value, format) => {
    const text = isLiteral ? stringOf(value) : undefined;
    if (text !== undefined) return escapeText(text);
    if (isJson && format === undefined) return paintJson(value, PLAIN, COMPACT_JSON);
    return escapeText(displayText(value, format, scalars));
  },
  properties: (isJson, scalars) => FILE_DIALECT.messageValues(false, isJson, scalars),
  exception:
    (alignment) =>
    ({ capturedError }) =>
      align(capturedError === undefined ? "" : `${safeErrorText(capturedError)}\n`, alignment),
  newLine: (alignment) => align("\n", alignment),
  padsMissing: "trace id",
};

/** Writes plain text from an output template, as the file sink does. */
export class MessageTemplateTextFormatter implements Formatter {
  readonly #render: OutputPart;

  constructor(outputTemplate: string, formatProvider?: FormatProvider);
  constructor(options: TextFormatterOptions);
  constructor(given: string | TextFormatterOptions, formatProvider?: FormatProvider) {
    const options = typeof given === "string" ? { outputTemplate: given, formatProvider } : given;
    this.#render = compileOutputTemplate(options?.outputTemplate, options?.formatProvider, FILE_DIALECT);
  }

  format(event: LogEvent): string {
    return this.#render(recordOf(event), PLAIN);
  }
}
