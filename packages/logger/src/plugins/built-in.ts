import { formattingPlugin } from "../formatting/plugin.js";
import { pipelinePlugin } from "../pipeline/plugin.js";
import { sinksPlugin } from "../sinks/plugin.js";
import type { Plugin } from "./plugin.js";
import { mergePlugins } from "./schemas.js";

/** The names that this package adds to configuration. */
export const plugin: Plugin = mergePlugins(pipelinePlugin, formattingPlugin, sinksPlugin);
