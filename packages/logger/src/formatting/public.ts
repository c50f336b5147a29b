export type { Formatter } from "./formatter.js";
export {
  CompactJsonFormatter,
  type CompactJsonOptions,
  RenderedCompactJsonFormatter,
} from "./json/compact-json-formatter.js";
export { JsonValueFormatter } from "./json/json-value-formatter.js";
