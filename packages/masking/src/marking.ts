import type { Plugin } from "@hushlog/logger";

/** The names of annotations, isolation and the sanitizing formatter. */
export const markingPlugin: Plugin = {};
