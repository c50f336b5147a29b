import type { Formatter, LogEvent, Theme } from "@hushlog/logger";
import { recordOf } from "@hushlog/logger/internal/events";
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
export class ExpressionTemplate implements Formatter {
  readonly #formatter: Formatter;

  /** Throws an `ExpressionError` for a bad template. */
  constructor(template: string, options: ExpressionTemplateOptions = {}) {
    const { theme, applyThemeWhenOutputIsRedirected, encoder } = options;
    if (encoder && typeof encoder.encode !== "function")
      throw new ReportableError("encoder must be an object with a method named encode.");
    const render = compileTemplate(template, options, encoder ?? undefined);
    const formatterFor = (stream?: StandardStream): Formatter => {
      const depth = theme ? colorDepth(stream, applyThemeWhenOutputIsRedirected) : 0;
      const painterFor = painters(theme ?? undefined, depth, "styled");
      return {
        format(event) {
          const painter = painterFor(recordOf(event));
          return painter.finish(render(recordOf(event), [], painter));
        },
      };
    };
    this.#formatter = formatterFor();
    // A subclass with its own `format` must be heard.
    if (this.format === ExpressionTemplate.prototype.format)
      Object.defineProperty(this, FOR_STREAM, { value: formatterFor });
  }

  format(event: LogEvent): string {
    return this.#formatter.format(event);
  }
}
