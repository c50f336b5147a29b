import { toPlainValue } from "@hushlog/logger/internal/values";
import type { Compiler } from "../evaluation/compiler.js";
import type { ExpressionFunction } from "../evaluation/name-resolver.js";
import type { Node } from "../syntax/tree.js";
import { ANY_NUMBER, type Definition } from "./definition.js";
import { OPERATORS } from "./operators.js";
import { TEXT_FUNCTIONS } from "./text.js";
import { VALUE_FUNCTIONS } from "./values.js";

/** What `call` calls: one of the language's own, or else the user's. */
export function findDefinition({ name, at }: Node, { extras, options, source }: Compiler): Definition {
  const wanted = name.toLowerCase();
  for (const table of [OPERATORS, TEXT_FUNCTIONS, VALUE_FUNCTIONS, extras]) {
    const known = Object.keys(table).find((key) => key.toLowerCase() === wanted);
    if (known !== undefined) return table[known];
  }
  const own = options.nameResolver?.resolveFunction?.(name);
  if (typeof own === "function") return userDefinition(own);
  const isForTemplates = wanted === "rest" || wanted === "unsafe";
  return source.fail(`\`${name}\` ${isForTemplates ? "works only in a template" : "is not a function"}.`, at);
}

function userDefinition(own: ExpressionFunction): Definition {
  return {
    arity: ANY_NUMBER,
    compile:
      (operands, { ignoreCase = false }, { options: { formatProvider } }) =>
      (event, locals) => {
        const args = operands.map((operand) => {
          const value = operand(event, locals);
          return value === undefined ? undefined : toPlainValue(value);
        });
        const result = own.apply({ event, ignoreCase, formatProvider }, args);
        return result === undefined ? undefined : event.capture(result, "destructure");
      },
  };
}
