import { type ConfigurationReader, createReader } from "@hushlog/settings-config/internal";
import { plugin } from "./built-in-plugins.js";
import { validatorFor } from "./validators.js";

/** Builds a logger from `appsettings.json`. */
export const ReadFrom: ConfigurationReader = createReader({ plugin, validatorFor });
