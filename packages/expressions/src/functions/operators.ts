import { isSequence } from "@hushlog/logger/internal/values";
import { areEqual } from "../evaluation/equality.js";
import { type Result, tagged } from "../evaluation/results.js";
import { add, divide, multiply, negate, remainder } from "../numbers/arithmetic.js";
import { toDecimal } from "../numbers/exact.js";
import { arithmetic, compareNumbers, exactOf } from "../numbers/numeric-values.js";
import { power } from "../numbers/power.js";
import { ANY_NUMBER, binary, type Definition, type Definitions, unary } from "./definition.js";

export const OPERATORS: Definitions = {
  or: untilFirst(true),
  and: untilFirst(false),
  not: unary((value) => (value === undefined ? true : strictNot(value))),
  "strict not": unary(strictNot),
  if: {
    arity: [3, 3],
    compile:
      ([condition, consequent, alternative]) =>
      (event, locals) =>
        (condition(event, locals) === true ? consequent : alternative)(event, locals),
  },
  "=": binary(equals),
  "<>": binary((left, right, ignoreCase) => strictNot(equals(left, right, ignoreCase))),
  "<": ordering((order) => order < 0),
  "<=": ordering((order) => order <= 0),
  ">": ordering((order) => order > 0),
  ">=": ordering((order) => order >= 0),
  in: binary(isIn),
  "not in": binary((item, list, ignoreCase) => strictNot(isIn(item, list, ignoreCase))),
  "is null": unary((value) => value === undefined || value === null),
  "is not null": unary((value) => value !== undefined && value !== null),
  "+": binary(arithmetic(add)),
  "-": binary(arithmetic((left, right) => add(left, negate(right)))),
  "*": binary(arithmetic(multiply)),
  "/": binary(arithmetic(divide)),
  "%": binary(arithmetic(remainder)),
  "^": binary((left, right) => {
    const base = exactOf(left);
    const exponent = exactOf(right);
    return base && exponent && power(base, exponent);
  }),
  "unary -": unary((value) => {
    const exact = exactOf(value);
    return exact && toDecimal(negate(exact));
  }),
  ".": binary((owner, name) => tagged(owner, "structure")?.get(name as string)),
};

/** `or` stops at the first operand that is `true`, and `and` at the first that is anything else. */
function untilFirst(decisive: boolean): Definition {
  return {
    arity: ANY_NUMBER,
    compile: (operands) => (event, locals) => {
      for (const operand of operands) if ((operand(event, locals) === true) === decisive) return decisive;
      return !decisive;
    },
  };
}

function strictNot(value: Result): Result {
  return typeof value === "boolean" ? !value : undefined;
}

function equals(left: Result, right: Result, ignoreCase: boolean): Result {
  return left === undefined || right === undefined ? undefined : areEqual(left, right, ignoreCase);
}

function ordering(holds: (order: number) => boolean): Definition {
  return binary((left, right) => {
    const order = compareNumbers(left, right);
    return Number.isNaN(order) ? undefined : holds(order);
  });
}

function isIn(item: Result, list: Result, ignoreCase: boolean): Result {
  if (item === undefined || !isSequence(list)) return undefined;
  return list.some((candidate) => areEqual(item, candidate, ignoreCase));
}
