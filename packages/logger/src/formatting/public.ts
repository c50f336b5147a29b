export type { CultureConventions } from "./cultures/conventions.js";
export { CultureInfo } from "./cultures/culture-info.js";
export type { CustomFormatProvider, FormatProvider } from "./cultures/format-provider.js";
export type { Formatter } from "./formatter.js";
export {
  CompactJsonFormatter,
  type CompactJsonOptions,
  RenderedCompactJsonFormatter,
} from "./json/compact-json-formatter.js";
export { JsonFormatter, type JsonFormatterOptions } from "./json/json-formatter.js";
export { JsonValueFormatter } from "./json/json-value-formatter.js";
export { parseClef } from "./reading/read-event.js";
export { MessageTemplateTextFormatter } from "./text/message-template-text-formatter.js";
export type { TextFormatterOptions } from "./text/output-template.js";
export type { ColorRule } from "./themes/color-rules.js";
export type { ThemeRole } from "./themes/roles.js";
export type { Style, StyleDescription, ThemeColor } from "./themes/style.js";
export { Theme, type ThemeOptions, type ThemeStyles } from "./themes/theme.js";
