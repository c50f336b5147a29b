import type { Compiler } from "../evaluation/compiler.js";
import type { Evaluate, Result } from "../evaluation/results.js";
import type { Node } from "../syntax/tree.js";

/** A function or an operator. */
export interface Definition {
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  compile(operands: readonly Evaluate[], call: Node, compiler: Compiler): Evaluate;
}

/** By the name that the docs use; a call may have any letter case. */
export type Definitions = Readonly<Record<string, Definition>>;

export const ANY_NUMBER: Definition["arity"] = [0, Number.POSITIVE_INFINITY];

export function unary(apply: (value: Result) => Result): Definition {
  return {
    arity: [1, 1],
    compile:
      ([operand]) =>
      (event, locals) =>
        apply(operand(event, locals)),
  };
}

export function binary(apply: (left: Result, right: Result, ignoreCase: boolean) => Result): Definition {
  return {
    arity: [2, 2],
    compile:
      ([left, right], { ignoreCase = false }) =>
      (event, locals) =>
        apply(left(event, locals), right(event, locals), ignoreCase),
  };
}

/** For a function that takes all its arguments as one list. */
export function listed(
  arity: Definition["arity"],
  apply: (values: readonly Result[], ignoreCase: boolean, compiler: Compiler) => Result,
): Definition {
  return {
    arity,
    compile:
      (operands, { ignoreCase = false }, compiler) =>
      (event, locals) =>
        apply(
          operands.map((operand) => operand(event, locals)),
          ignoreCase,
          compiler,
        ),
  };
}
