import { plugin } from "@hushlog/logger";
import { type ConfigurationReader, createReader } from "./read-from.js";

export type { ConfigurationOptions } from "./planning/options.js";
export { ConfigurationError, type ConfigurationProblem } from "./problems/problems.js";
export type { ConfigurationSource } from "./sources/layers.js";

/** Builds a logger from `appsettings.json`. It knows the names of `@hushlog/logger`, and those of `plugins`. */
export const ReadFrom: ConfigurationReader = /* @__PURE__ */ createReader({ plugin });
