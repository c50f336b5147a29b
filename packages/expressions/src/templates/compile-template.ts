import type { EventRecord } from "@hushlog/logger/internal/events";
import type { EventEncoder } from "@hushlog/logger/internal/formatting";
import type { Painter } from "@hushlog/logger/internal/themes";
import { Compiler, type ExpressionOptions } from "../evaluation/compiler.js";
import { parseTemplate } from "../syntax/parse-template.js";
import { Source } from "../syntax/source.js";
import { compileBlock, writerOf } from "./blocks.js";
import { TEMPLATE_FUNCTIONS } from "./functions.js";
import type { TemplateOutputEncoder } from "./holes.js";

/** Gives the encoder for a way of painting, or for none. Throws an `ExpressionError` when the template is not valid. */
export function compileTemplate(
  template: string,
  options: ExpressionOptions,
  encoder: TemplateOutputEncoder | undefined,
): (painterFor?: (event: EventRecord) => Painter) => EventEncoder {
  const source = new Source(template);
  const render = compileBlock(
    parseTemplate(source),
    new Compiler(source, options, TEMPLATE_FUNCTIONS),
    encoder,
  );
  const write = writerOf(render);
  return (painterFor) => {
    if (painterFor === undefined) return (event, output) => write(event, [], output);
    return (event, output) => {
      const painter = painterFor(event);
      output.writeText(painter.finish(render(event, [], painter)));
    };
  };
}
