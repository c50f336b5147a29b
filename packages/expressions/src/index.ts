export { compileExpression } from "./evaluation/compile-expression.js";
export type { ExpressionOptions } from "./evaluation/compiler.js";
export {
  type ExpressionCall,
  type ExpressionFunction,
  type NameResolver,
  StaticMemberNameResolver,
} from "./evaluation/name-resolver.js";
export { plugin } from "./plugin.js";
export { when, withComputed } from "./stages/enrichers.js";
export { byExcluding, byIncludingOnly, controlledBy, FilterSwitch } from "./stages/filters.js";
export { ExpressionError } from "./syntax/expression-error.js";
export { ExpressionTemplate, type ExpressionTemplateOptions } from "./templates/expression-template.js";
export type { TemplateOutputEncoder } from "./templates/holes.js";
export { TemplateTheme, type TemplateThemeOptions } from "./templates/template-theme.js";
