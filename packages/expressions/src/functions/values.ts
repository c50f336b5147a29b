import { Instant, isScalar, isSequence, stringOf } from "@hushlog/logger/internal/values";
import { builtInScalar } from "../evaluation/built-in-scalars.js";
import { localInstant } from "../evaluation/built-ins.js";
import { areEqual, isSameText } from "../evaluation/equality.js";
import { type Result, tagged, textOf } from "../evaluation/results.js";
import { round } from "../numbers/arithmetic.js";
import { MAXIMUM_SCALE, toDecimal } from "../numbers/exact.js";
import { approximate, countOf, exactOf } from "../numbers/numeric-values.js";
import { ANY_NUMBER, binary, type Definitions, listed, unary } from "./definition.js";
import { inspect } from "./inspect.js";
import { nest } from "./nest.js";

export const VALUE_FUNCTIONS: Definitions = {
  Coalesce: listed(ANY_NUMBER, (values) => values.find((value) => (value ?? null) !== null) ?? values.at(-1)),
  ElementAt: binary(elementAt),
  "[]": binary(elementAt),
  Inspect: {
    arity: [1, 2],
    compile:
      ([value, deep]) =>
      (event, locals) =>
        inspect(value(event, locals), deep?.(event, locals) === true, event.capturedError),
  },
  IsDefined: unary((value) => value !== undefined),
  Nest: unary((value) => {
    const flat = tagged(value, "structure");
    return flat && nest(flat.entries());
  }),
  Now: listed([0, 0], () => localInstant(Date.now())),
  Round: binary((value, places) => {
    const exact = exactOf(value);
    const count = approximate(places);
    return exact && count >= 0 && count < MAXIMUM_SCALE + 1
      ? toDecimal(round(exact, Math.trunc(count)))
      : undefined;
  }),
  TagOf: unary((value) => {
    const structure = tagged(value, "structure");
    return structure && (structure.typeTag ?? null);
  }),
  TypeOf: unary(typeOf),
  Undefined: listed([0, 0], () => undefined),
  UtcDateTime: unary((value) => {
    const instant = tagged(value, "instant");
    return instant && new Instant(instant.time);
  }),
};

function elementAt(owner: Result, key: Result, ignoreCase: boolean): Result {
  if (key === undefined || !isScalar(key)) return undefined;
  if (isSequence(owner)) return owner[countOf(key) ?? owner.length];
  const dictionary = tagged(owner, "dictionary");
  if (dictionary)
    return dictionary.values[dictionary.keys.findIndex((own) => areEqual(own, key, ignoreCase))];
  const structure = tagged(owner, "structure");
  const name = textOf(key);
  if (structure === undefined || name === undefined) return undefined;
  return structure.values[structure.shape.keys.findIndex((own) => isSameText(own, name, ignoreCase))];
}

/** A scalar has the name of the .NET type that it stands for, so that one filter serves both platforms. */
function typeOf(value: Result): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value === "boolean") return "System.Boolean";
  if (typeof value === "number") return Number.isSafeInteger(value) ? "System.Int64" : "System.Double";
  if (typeof value === "bigint")
    return BigInt.asIntN(64, value) === value ? "System.Int64" : "System.Decimal";
  if (typeof value === "string" || stringOf(value) !== undefined) return "System.String";
  if (isSequence(value)) return "array";
  if (value.kind === "structure") return "object";
  if (value.kind === "dictionary") return "dictionary";
  if (value.kind === "decimal") return "System.Decimal";
  if (value.kind === "instant")
    return value.offsetMinutes === undefined ? "System.DateTime" : "System.DateTimeOffset";
  return builtInScalar(value)?.typeName ?? (URL.canParse(value.text) ? "System.Uri" : "System.Object");
}
