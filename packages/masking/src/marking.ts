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
