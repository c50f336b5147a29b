import { escapeText } from "@hushlog/logger/internal/rendering";
import { isCall, type Node, node } from "../syntax/tree.js";
import { ESCAPED } from "./functions.js";

/**
 * A newline or a colour code in a string literal is the author's own, as in `{Concat(Name, '\n')}`.
 * If the result can hold one, this gives an expression that escapes everything else in it.
 */
export function sparingLiterals(expression: Node): Node | undefined {
  let hasControls = false;
  const rewrite = (current: Node): Node => {
    if (current.kind === "constant") {
      hasControls ||= typeof current.value === "string" && escapeText(current.value) !== current.value;
      return current;
    }
    if (!isCall(current, "if", "concat", "coalesce")) return node("call", ESCAPED, current.at, [current]);
    const firstResult = isCall(current, "if") ? 1 : 0;
    const operands = current.operands.map((operand, index) =>
      index < firstResult ? operand : rewrite(operand),
    );
    return { ...current, operands };
  };
  const rewritten = rewrite(expression);
  return hasControls ? rewritten : undefined;
}
