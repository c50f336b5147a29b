import type { Plugin } from "@hushlog/logger";
import { mergePlugins } from "@hushlog/logger/internal";
import { annotationsPlugin } from "./annotations/plugin.js";
import { isolationPlugin } from "./isolation/plugin.js";
import { maskingPlugin } from "./plugin.js";
import { sanitizingPlugin } from "./sanitizing/plugin.js";

export { mask } from "./formats/mask-format.js";
export * from "./marking.js";
export { createMasker, type Masker } from "./masker.js";
export {
  CreditCardMaskingOperator,
  EmailAddressMaskingOperator,
  IbanMaskingOperator,
} from "./operators/extendable.js";
export { type MaskingOperator, RegexMaskingOperator } from "./operators/regex-masking-operator.js";
export type { MaskingOptions, MaskProperty, OperatorName, OperatorSettings } from "./options/options.js";
export type { MaskingProfile, ProfileFormatter } from "./profiles/profile-settings.js";
export { MaskingRenderer } from "./profiles/renderer.js";
export { type MaskingCount, maskingCounts } from "./stage/counts.js";
export { withSensitiveDataMasking, withSensitiveDataMaskingInArea } from "./stage/mask-stage.js";
export { enterSensitiveArea } from "./stage/sensitive-area.js";

/** The names that this package adds to configuration. */
export const plugin: Plugin = mergePlugins(
  maskingPlugin,
  annotationsPlugin,
  isolationPlugin,
  sanitizingPlugin,
);
