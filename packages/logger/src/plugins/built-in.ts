import { formattingPlugin } from "./entries/formatting.js";
import { pipelinePlugin } from "./entries/pipeline.js";
import { sinksPlugin } from "./entries/sinks.js";
import type { Plugin } from "./plugin.js";
import { mergePlugins } from "./schemas.js";

/** The names that this package adds to configuration. */
export const plugin: Plugin = mergePlugins(pipelinePlugin, formattingPlugin, sinksPlugin);
