import type { Plugin } from "@hushlog/logger";

/** The names that this package adds to configuration. */
export const plugin: Plugin = {};
