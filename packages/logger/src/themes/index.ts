export {
  type ColorDepth,
  colorDepth,
  FOR_STREAM,
  formatterForStream,
  isTerminal,
  type StandardStream,
} from "./color-depth.js";
export { ESCAPED_TOKENS, paintMessage, type ValuePainter } from "./paint-message.js";
export { COMPACT_JSON, paintJson, paintScalar, roleOf, SPACED_JSON } from "./paint-values.js";
export { type Painter, PLAIN, painters } from "./painter.js";
export { levelRole } from "./roles.js";
export { sharedTheme } from "./shared-themes.js";
export { styleCodes } from "./style.js";
export { themeTable } from "./theme-table.js";
