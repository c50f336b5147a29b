import type { LoggerConfiguration } from "@hushlog/logger";
import type { BuiltIns } from "./catalog/catalog.js";
import { FileConfiguration } from "./file-configuration.js";
import { type ConfigurationOptions, refuseMisspeltOptions } from "./planning/options.js";
import { makePlan, settleRequest } from "./planning/plan.js";
import type { ConfigurationSource } from "./sources/layers.js";

/** Builds loggers from settings. */
export interface ConfigurationReader {
  /**
   * Reads `source` (by default `appsettings.json`), its environment's overlay and the environment's
   * variables, and opens the sinks. Code may add to the result before it calls `createLogger()`.
   * Throws a `ConfigurationError` that lists all that is wrong.
   */
  configuration(source?: ConfigurationSource, options?: ConfigurationOptions): LoggerConfiguration;
}

export function createReader(builtIns: BuiltIns): ConfigurationReader {
  return {
    configuration(source = "appsettings.json", options = {}) {
      refuseMisspeltOptions(options);
      const request = settleRequest(builtIns, source, options);
      return new FileConfiguration(request, makePlan(request));
    },
  };
}
