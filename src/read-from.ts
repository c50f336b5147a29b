import type { ConfigurationReader } from "@hushlog/settings-config/internal";
import { readConfiguration } from "./settings.js";

/** Builds a logger from `appsettings.json`. */
export const ReadFrom: ConfigurationReader = {
  configuration: (source, options) => readConfiguration(source, options),
};
