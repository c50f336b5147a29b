export * from "@hushlog/enrichers";
export * from "@hushlog/expressions";
export * from "@hushlog/formatters";
export * from "@hushlog/http";
export * from "@hushlog/logger";
export * from "@hushlog/masking";
export {
  ConfigurationError,
  type ConfigurationOptions,
  type ConfigurationProblem,
  type ConfigurationSource,
} from "@hushlog/settings-config";
export * from "@hushlog/sinks-console";
export * from "@hushlog/sinks-file";
export * from "@hushlog/sinks-remote";
export * from "@hushlog/sinks-sql";
export { type CreateLoggerOptions, createLogger } from "./create-logger.js";
export { plugin } from "./plugin.js";
export { ReadFrom } from "./read-from.js";
