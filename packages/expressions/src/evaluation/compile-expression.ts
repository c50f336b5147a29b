import type { LogEvent, PropertyValue } from "@hushlog/logger";
import { recordOf } from "@hushlog/logger/internal/events";
import { toPlainValue } from "@hushlog/logger/internal/values";
import { parseExpression } from "../syntax/parse-expression.js";
import { Source } from "../syntax/source.js";
import { Compiler, type ExpressionOptions } from "./compiler.js";
import type { Result } from "./results.js";

/** Compiles an expression to a function of an event. Throws an `ExpressionError` for a bad one. */
export function compileExpression(
  expression: string,
  options: ExpressionOptions = {},
): (event: LogEvent) => PropertyValue | undefined {
  const evaluate = evaluatorFor(expression, options);
  return (event) => {
    const result = evaluate(event);
    return result === undefined ? undefined : toPlainValue(result);
  };
}

export function evaluatorFor(expression: string, options: ExpressionOptions): (event: LogEvent) => Result {
  const source = new Source(expression);
  const evaluate = new Compiler(source, options).compile(parseExpression(source));
  return (event) => evaluate(recordOf(event), []);
}
