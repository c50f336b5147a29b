export { BATCHING_ARGUMENTS } from "./entries/batching.js";
export type { FilterSwitchLike, PluginTable } from "./plugin.js";
export { FORMAT_PROVIDER_ARGUMENT } from "./provider-argument.js";
export { argsSchema, levelSchema, mergePlugins, timeSpanSchema } from "./schemas.js";
export { COLOR_RULES_ARGUMENT, themeArguments, WHOLE_LINE_ARGUMENT } from "./theme-arguments.js";
export { warnOfUnusedFormatter, withoutUnusedFormatter } from "./unused-formatter.js";
