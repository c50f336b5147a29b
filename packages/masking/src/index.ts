import type { Plugin } from "@hushlog/logger";
import { mergePlugins } from "@hushlog/logger/internal/plugins";
import { annotationsPlugin } from "./annotations/plugin.js";
import { isolationPlugin } from "./isolation/plugin.js";
import { maskingPlugin } from "./plugin.js";
import { sanitizingPlugin } from "./sanitizing/plugin.js";

export {
  type Annotation,
  type AnnotationKind,
  type Annotations,
  annotate,
} from "./annotations/annotation.js";
export {
  CreditCardMask,
  defineCensor,
  LargeData,
  LogAsSensitive,
  Logged,
  NotLogged,
  Redacted,
  SensitiveData,
  SocialSecurityMask,
  usingAttributes,
} from "./annotations/kinds.js";
export { type CensoringOptions, stringifyCensored } from "./annotations/serializer.js";
export { mask } from "./formats/mask-format.js";
export { type IsolationOptions, withSensitiveInformationIsolation } from "./isolation/enricher.js";
export {
  markAsReviewedRegardingSensitiveInformation,
  SensitiveLogContext,
  withSensitiveInformation,
} from "./isolation/mark.js";
export {
  asSensitive,
  asSensitiveByTransforming,
  hasNonSensitiveProperties,
  hasSensitiveProperties,
} from "./isolation/policies.js";
export { applyRetention, type RetentionOptions } from "./isolation/retention.js";
export { pushSecret, registerSecret } from "./known/registry.js";
export { createMasker, type FullMasker, type Masker } from "./masker.js";
export {
  CreditCardMaskingOperator,
  EmailAddressMaskingOperator,
  IbanMaskingOperator,
} from "./operators/extendable.js";
export { RegexMaskingOperator } from "./operators/regex-masking-operator.js";
export type { MaskingOperator } from "./options/masking-operator.js";
export type { MaskingOptions, MaskProperty, OperatorName, OperatorSettings } from "./options/options.js";
export type { MaskingProfile, ProfileFormatter } from "./options/profile-options.js";
export { defaultSanitizingRules, type SanitizingRule } from "./sanitizing/rules.js";
export {
  SanitizingFormatter,
  type SanitizingOptions,
  type SanitizingProcessor,
} from "./sanitizing/sanitizing-formatter.js";
export { type MaskingCount, maskingCounts } from "./stage/counts.js";
export { withSensitiveDataMasking, withSensitiveDataMaskingInArea } from "./stage/mask-stage.js";
export { MaskingRenderer } from "./stage/renderer.js";
export { enterSensitiveArea } from "./stage/sensitive-area.js";

/** The names that this package adds to configuration. */
export const plugin: Plugin = mergePlugins(
  maskingPlugin,
  annotationsPlugin,
  isolationPlugin,
  sanitizingPlugin,
);
