export { lazyEntry } from "./lazy-entry.js";
export { OVERLAY } from "./overlay.js";
export { compilePattern } from "./patterns/compile-pattern.js";
export { parsePattern } from "./patterns/parse-pattern.js";
export {
  type Anchor,
  type CharacterClass,
  type ClassMember,
  type Pattern,
  type Repeat,
  SHORTHANDS,
} from "./patterns/tree.js";
export type { FilterSwitchLike, PluginTable } from "./plugin.js";
export { FORMAT_PROVIDER_ARGUMENT } from "./provider-argument.js";
export { argsSchema, levelSchema, mergePlugins, timeSpanSchema } from "./schemas.js";
export { argsOf } from "./sink-arguments.js";
export { isSkippable, skippable } from "./skippable.js";
export { COLOR_RULES_ARGUMENT, themeArguments } from "./theme-arguments.js";
export { warnOfUnusedFormatter, withoutUnusedFormatter } from "./unused-formatter.js";
