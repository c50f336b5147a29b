import { Compiler, type ExpressionOptions } from "../evaluation/compiler.js";
import { parseTemplate } from "../syntax/parse-template.js";
import { Source } from "../syntax/source.js";
import { compileBlock } from "./blocks.js";
import { TEMPLATE_FUNCTIONS } from "./functions.js";
import type { TemplateOutputEncoder } from "./holes.js";

/** Throws an `ExpressionError` when the template is not valid. */
export function compileTemplate(
  template: string,
  options: ExpressionOptions,
  encoder: TemplateOutputEncoder | undefined,
): ReturnType<typeof compileBlock> {
  const source = new Source(template);
  return compileBlock(parseTemplate(source), new Compiler(source, options, TEMPLATE_FUNCTIONS), encoder);
}
