import type { EventRecord } from "@hushlog/logger/internal/events";
import { isSequence, type Sequence, stringOf, type Value } from "@hushlog/logger/internal/values";
import { builtInScalar } from "./built-in-scalars.js";

/** What an expression gives. `undefined` is the language's own, and is not `null`. */
export type Result = Value | undefined;

/** A compiled expression. `locals` holds what `#each` and wildcards bind, each in a slot of its own. */
export type Evaluate = (event: EventRecord, locals: Result[]) => Result;

type Tagged = Exclude<Extract<Value, object>, Sequence>;

/** `value`, if it is of that kind. */
export function tagged<Kind extends Tagged["kind"]>(
  value: Result,
  kind: Kind,
): Extract<Tagged, { kind: Kind }> | undefined {
  const isOfKind = typeof value === "object" && value !== null && (value as Tagged).kind === kind;
  return isOfKind ? (value as Extract<Tagged, { kind: Kind }>) : undefined;
}

/** What text functions read: a string, or the text of `@l`, `@x`, `@tr` or `@sp`. */
export function textOf(value: Result): string | undefined {
  return stringOf(value) ?? builtInScalar(value)?.text;
}

/** The items of an array, or the values of an object or a dictionary. */
export function itemsOf(value: Result): Sequence | undefined {
  return isSequence(value) ? value : (tagged(value, "structure") ?? tagged(value, "dictionary"))?.values;
}
