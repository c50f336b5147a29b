import type { EventRecord } from "@hushlog/logger/internal/events";
import { jsonWriter } from "@hushlog/logger/internal/formatting";
import {
  align,
  type ByteWriter,
  escapeTerminalCodes,
  escapeText,
  type ScalarFormatter,
  safeErrorText,
} from "@hushlog/logger/internal/rendering";
import {
  COMPACT_JSON,
  levelRole,
  type Painter,
  PLAIN,
  paintJson,
  paintMessage,
  paintScalar,
  type ValuePainter,
} from "@hushlog/logger/internal/themes";
import { isScalar, type Scalar } from "@hushlog/logger/internal/values";
import { ErrorScalar, formatLevel, formatScalar } from "../evaluation/built-in-scalars.js";
import { localInstant } from "../evaluation/built-ins.js";
import { isObjectLiteral } from "../evaluation/collections.js";
import type { Compiler } from "../evaluation/compiler.js";
import type { Result } from "../evaluation/results.js";
import { type HolePart, isCall, type Node } from "../syntax/tree.js";
import { sparingLiterals } from "./literals.js";
import { objectWriter } from "./object-hole.js";

/** A compiled piece of a template. */
export interface Render {
  (event: EventRecord, locals: Result[], painter: Painter): string;
  /** Appends the same text without colour, where that is faster than making it. */
  readonly write?: Write;
}

export type Write = (event: EventRecord, locals: Result[], output: ByteWriter) => void;

/** Makes the text of a hole safe for a format such as HTML. */
export interface TemplateOutputEncoder {
  /** `text` is padded and coloured, and its control characters are already escaped. */
  encode(text: string): string;
}

export function compileHole(
  hole: HolePart,
  compiler: Compiler,
  encoder: TemplateOutputEncoder | undefined,
): Render {
  const { alignment, format } = hole;
  const builtIn = builtInHole(hole, compiler.scalars);
  return builtIn ? finished(builtIn, encoder) : branch(hole.expression, encoder);

  /** Finds each `unsafe` while compiling, so that no logged value can turn the encoder off. */
  function branch(expression: Node, own: TemplateOutputEncoder | undefined): Render {
    const { operands } = expression;
    if (isCall(expression, "unsafe") && operands.length === 1) return branch(operands[0], undefined);
    if (!isCall(expression, "if")) return finished(valueHole(expression, format, compiler), own);
    const condition = compiler.compile(operands[0]);
    const [consequent, alternative] = [branch(operands[1], own), branch(operands[2], own)];
    return (event, locals, painter) =>
      (condition(event, locals) === true ? consequent : alternative)(event, locals, painter);
  }

  function finished(render: Render, own: TemplateOutputEncoder | undefined): Render {
    if (alignment === undefined && own === undefined) return render;
    return (event, locals, painter) => {
      const text = align(render(event, locals, painter), alignment);
      return own ? own.encode(text) : text;
    };
  }
}

/** The built-in properties that have colours, line breaks or a quicker way of their own. */
function builtInHole(
  { expression, format, alignment }: HolePart,
  scalars: ScalarFormatter,
): Render | undefined {
  const paintValue: ValuePainter = (value, valueFormat, painter) =>
    isScalar(value)
      ? paintScalar(value, valueFormat, painter, scalars)
      : paintJson(value, painter, COMPACT_JSON);
  switch (expression.kind === "builtIn" && expression.name) {
    case "@t": {
      // A busy logger writes many events in one millisecond, and they share this text.
      let last = { time: Number.NaN, text: "" };
      return ({ time }, _locals, painter) => {
        if (time !== last.time)
          last = { time, text: escapeText(scalars(localInstant(time), format || undefined)) };
        return painter.paint("SecondaryText", last.text);
      };
    }
    case "@l": {
      const texts: string[] = [];
      return ({ rank }, _locals, painter) => {
        texts[rank] ??= formatLevel(rank, format);
        return painter.paint(levelRole(rank), texts[rank]);
      };
    }
    case "@m":
      return format === undefined
        ? (event, _locals, painter) => paintMessage(event, painter, paintValue)
        : (event, _locals, painter) => painter.paint("SecondaryText", paintMessage(event, PLAIN, paintValue));
    case "@mt":
      return ({ template: { text, isFromValue } }, _locals, painter) =>
        painter.paint("SecondaryText", isFromValue ? escapeText(text) : escapeTerminalCodes(text));
    case "@x":
      return format === undefined && alignment === undefined ? errorLines : undefined;
    default:
      return undefined;
  }
}

function errorLines({ capturedError }: EventRecord, _locals: Result[], painter: Painter): string {
  if (capturedError === undefined) return "";
  const lines = safeErrorText(capturedError).replace(/\n$/, "").split("\n");
  return lines
    .map((line) => painter.paint(line.startsWith("   ") ? "SecondaryText" : "Text", `${line}\n`))
    .join("");
}

function valueHole(expression: Node, format: string | undefined, compiler: Compiler): Render {
  const spared = sparingLiterals(expression);
  const evaluate = compiler.compile(spared ?? expression);
  const property = compiler.propertyNameOf(expression);
  const safeText = (value: Scalar, event: EventRecord): string => {
    if (typeof value === "string") return spared ? value : escapeText(value);
    const error = ErrorScalar.open(value, event.capturedError);
    return error
      ? safeErrorText(error)
      : escapeText(formatScalar(value, format || undefined, compiler.scalars));
  };
  const render: Render = (event, locals, outer) => {
    const value = evaluate(event, locals);
    if (value === undefined || value === null) return "";
    const painter = property === undefined ? outer : outer.forProperty(property);
    return isScalar(value)
      ? painter.paint("SecondaryText", safeText(value, event))
      : paintJson(value, painter, COMPACT_JSON);
  };
  const writeJson = jsonWriter(COMPACT_JSON);
  const write: Write = (event, locals, output) => {
    const value = evaluate(event, locals);
    if (value === undefined || value === null) return;
    if (isScalar(value)) output.writeText(safeText(value, event));
    else writeJson(value, output);
  };
  const writeObject = isObjectLiteral(evaluate) ? objectWriter(evaluate) : undefined;
  return Object.assign(render, { write: writeObject ?? write });
}
