export { AutoFormatter } from "./auto-formatter.js";
export { AwsFormatter } from "./formats/aws.js";
export { DatadogFormatter, type DatadogFormatterOptions } from "./formats/datadog.js";
export { EcsFormatter, type EcsFormatterOptions } from "./formats/ecs.js";
export { GcpFormatter, type GcpFormatterOptions } from "./formats/gcp.js";
export { JsonLineFormatter } from "./formats/json-line.js";
export { LogfmtFormatter } from "./formats/logfmt.js";
export { PinoFormatter, type PinoFormatterOptions } from "./formats/pino.js";
export type { LineOptions } from "./lines/line-format.js";
export type { FormatName } from "./named-formatters.js";
export { plugin } from "./plugin.js";
export { PrettyFormatter, type PrettyFormatterOptions } from "./pretty/pretty-formatter.js";
export {
  EcsTextFormatter,
  ElasticsearchJsonFormatter,
  type ElasticsearchJsonOptions,
  ExceptionAsObjectJsonFormatter,
} from "./serilog/formatters.js";
