import type { Theme } from "@hushlog/logger";
import { EncodingFormatter, type EventEncoder, formatterOf } from "@hushlog/logger/internal/formatting";
import { ReportableError } from "@hushlog/logger/internal/runtime";
import { colorDepth, FOR_STREAM, painters, type StandardStream } from "@hushlog/logger/internal/themes";
import type { ExpressionOptions } from "../evaluation/compiler.js";
import { compileTemplate } from "./compile-template.js";
import type { TemplateOutputEncoder } from "./holes.js";

/** What an `ExpressionTemplate` may be given besides its text. */
export interface ExpressionTemplateOptions extends ExpressionOptions {
  /** Any template or console theme. Without one there is no colour. */
  readonly theme?: Theme | undefined;
  /** Writes colour to a file or a pipe too. `NO_COLOR` still turns it off. */
  readonly applyThemeWhenOutputIsRedirected?: boolean | undefined;
  /** Rewrites the text of each hole, but for one that is `unsafe(…)`. */
  readonly encoder?: TemplateOutputEncoder | undefined;
}

/** Writes text or JSON from a template whose holes are expressions. */
export class ExpressionTemplate extends EncodingFormatter {
  /** Throws an `ExpressionError` for a bad template. */
  constructor(template: string, options: ExpressionTemplateOptions = {}) {
    const { theme, applyThemeWhenOutputIsRedirected, encoder } = options;
    if (encoder && typeof encoder.encode !== "function")
      throw new ReportableError("encoder must be an object with a method named encode.");
    const encoderFor = compileTemplate(template, options, encoder ?? undefined);
    const encoderOf = (stream?: StandardStream): EventEncoder => {
      const depth = theme ? colorDepth(stream, applyThemeWhenOutputIsRedirected) : 0;
      // Also without colour, because it checks the theme.
      const painterFor = painters(theme ?? undefined, depth, "styled");
      return encoderFor(depth === 0 ? undefined : painterFor);
    };
    super(encoderOf());
    // A subclass with its own `format` must be heard.
    if (this.format !== ExpressionTemplate.prototype.format) return;
    Object.defineProperty(this, FOR_STREAM, {
      value: (stream: StandardStream) => formatterOf(encoderOf(stream)),
    });
  }
}
