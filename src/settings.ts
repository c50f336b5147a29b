// On Node this file, with all that only configuration needs, loads at the first call of one of its functions.
import type { LoggerConfiguration, Plugin } from "@hushlog/logger";
import type { ConfigurationOptions, ConfigurationSource } from "@hushlog/settings-config";
import { createReader } from "@hushlog/settings-config/internal";
import { plugin } from "./built-in-plugins.js";
import { validatorFor } from "./validators.js";

export function builtInTables(): Plugin {
  return plugin;
}

export function readConfiguration(
  source?: ConfigurationSource,
  options?: ConfigurationOptions,
): LoggerConfiguration {
  return createReader({ plugin, validatorFor }).configuration(source, options);
}
