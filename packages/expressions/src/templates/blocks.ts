import { Fragment } from "@hushlog/logger/internal/rendering";
import { PLAIN } from "@hushlog/logger/internal/themes";
import { isSequence } from "@hushlog/logger/internal/values";
import type { Compiler } from "../evaluation/compiler.js";
import { itemsOf, tagged } from "../evaluation/results.js";
import type { Block, EachPart, IfPart, TemplatePart } from "../syntax/tree.js";
import { compileHole, type Render, type TemplateOutputEncoder, type Write } from "./holes.js";

export function compileBlock(
  root: Block,
  compiler: Compiler,
  encoder: TemplateOutputEncoder | undefined,
): Render {
  return block(root);

  function block(parts: Block): Render {
    const renders = parts.map(part);
    const render: Render = (event, locals, painter) => {
      let text = "";
      for (let i = 0; i < renders.length; i++) text += renders[i](event, locals, painter);
      return text;
    };
    const writes = renders.map(writerOf);
    const write: Write = (event, locals, output) => {
      for (let i = 0; i < writes.length; i++) writes[i](event, locals, output);
    };
    return Object.assign(render, { write });
  }

  function part(parsed: TemplatePart): Render {
    switch (parsed.kind) {
      case "text":
        return literal(parsed.text);
      case "hole":
        return compileHole(parsed, compiler, encoder);
      case "if":
        return conditional(parsed);
      case "each":
        return repetition(parsed);
    }
  }

  function conditional(parsed: IfPart): Render {
    const branches = parsed.branches.map(({ condition, body }) => ({
      condition: compiler.compile(condition),
      body: block(body),
    }));
    const otherwise = block(parsed.otherwise);
    return (event, locals, painter) => {
      for (const { condition, body } of branches) {
        if (condition(event, locals) === true) return body(event, locals, painter);
      }
      return otherwise(event, locals, painter);
    };
  }

  function repetition(parsed: EachPart): Render {
    const collection = compiler.compile(parsed.collection);
    const [slot, body] = compiler.withLocals(parsed.names, (first) => [first, block(parsed.body)] as const);
    const delimiter = block(parsed.delimiter);
    const otherwise = block(parsed.otherwise);
    return (event, locals, painter) => {
      const value = collection(event, locals);
      const items = itemsOf(value);
      if (!items?.length) return otherwise(event, locals, painter);
      const keys = (tagged(value, "structure")?.shape ?? tagged(value, "dictionary"))?.keys ?? items;
      let text = "";
      for (let i = 0; i < items.length; i++) {
        if (i > 0) text += delimiter(event, locals, painter);
        // An array binds item and index; anything else key and value.
        locals[slot] = keys[i];
        locals[slot + 1] = isSequence(value) ? i : items[i];
        text += body(event, locals, painter);
      }
      return text;
    };
  }
}

function literal(text: string): Render {
  const fragment = new Fragment(text);
  const render: Render = (_event, _locals, painter) => painter.paint("TertiaryText", text);
  const write: Write = (_event, _locals, output) => output.writeFragment(fragment);
  return Object.assign(render, { write });
}

export function writerOf(render: Render): Write {
  return render.write ?? ((event, locals, output) => output.writeText(render(event, locals, PLAIN)));
}
