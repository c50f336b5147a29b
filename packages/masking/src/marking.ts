import type { Plugin } from "@hushlog/logger";
import { mergePlugins } from "@hushlog/logger/internal";
import { annotationsPlugin } from "./annotations/plugin.js";
import { isolationPlugin } from "./isolation/plugin.js";
import { sanitizingPlugin } from "./sanitizing/plugin.js";

export {
  type Annotation,
  type AnnotationKind,
  type Annotations,
  annotate,
} from "./annotations/annotation.js";
export * from "./annotations/kinds.js";
export { type CensoringOptions, stringifyCensored } from "./annotations/serializer.js";
export { type IsolationOptions, withSensitiveInformationIsolation } from "./isolation/enricher.js";
export {
  markAsReviewedRegardingSensitiveInformation,
  SensitiveLogContext,
  withSensitiveInformation,
} from "./isolation/mark.js";
export * from "./isolation/policies.js";
export { applyRetention, type RetentionOptions } from "./isolation/retention.js";
export { defaultSanitizingRules, type SanitizingRule } from "./sanitizing/rules.js";
export * from "./sanitizing/sanitizing-formatter.js";

/** The names of annotations, isolation and the sanitizing formatter. */
export const markingPlugin: Plugin = mergePlugins(annotationsPlugin, isolationPlugin, sanitizingPlugin);
