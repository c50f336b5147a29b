import type { EventRecord } from "@hushlog/logger/internal/events";
import { isSequence, Shape, Structure, type Value } from "@hushlog/logger/internal/values";
import type { Node } from "../syntax/tree.js";
import { type Evaluate, itemsOf, type Result, tagged } from "./results.js";

type Compile = (node: Node) => Evaluate;

/** Undefined items are left out, and so is a spread of anything but an array. */
export function compileArray({ operands }: Node, compile: Compile): Evaluate {
  if (operands.every(({ kind }) => kind === "constant")) {
    const items = operands.map(({ value }) => value as Value);
    return () => items;
  }
  const elements = operands.map((element) => {
    const isSpread = element.kind === "spread";
    return { isSpread, evaluate: compile(isSpread ? element.operands[0] : element) };
  });
  return (event, locals) => {
    const items: Value[] = [];
    for (const { isSpread, evaluate } of elements) {
      const value = evaluate(event, locals);
      if (isSpread && isSequence(value)) for (const item of value) items.push(item);
      else if (!isSpread && value !== undefined) items.push(value);
    }
    return items;
  };
}

/** An object's members as its expression lists them. */
export interface WrittenMembers {
  readonly names: Names;
  readonly resultsOf: (event: EventRecord, locals: Result[]) => Result[];
}

/** A repeated name keeps its place until the first spread; from there on it moves to the end. */
export function compileObject({ operands }: Node, compile: Compile): Evaluate & WrittenMembers {
  const members: { name: string | undefined; evaluate: Evaluate }[] = [];
  const places = new Map<string, number>();
  let hasSpread = false;
  for (const member of operands) {
    const isSpread = member.kind === "spread";
    hasSpread ||= isSpread;
    const place = (hasSpread ? undefined : places.get(member.name)) ?? members.length;
    places.set(member.name, place);
    members[place] = { name: isSpread ? undefined : member.name, evaluate: compile(member.operands[0]) };
  }
  const names = members.map(({ name }) => name);
  const resultsOf: WrittenMembers["resultsOf"] = (event, locals) => {
    const results = new Array<Result>(members.length);
    for (let i = 0; i < members.length; i++) results[i] = members[i].evaluate(event, locals);
    return results;
  };
  const evaluate: Evaluate = (event, locals) => objectOf(names, resultsOf(event, locals));
  return Object.assign(evaluate, { names, resultsOf });
}

export function isObjectLiteral(evaluate: Evaluate): evaluate is Evaluate & WrittenMembers {
  return "resultsOf" in evaluate;
}

export function objectOf(names: Names, results: readonly Result[]): Structure {
  return distinctMembers(names, results) ?? lastMembers(names, results);
}

/** Whether `test` is true for some item (`?`) or for all (`*`), each in turn in the local at `slot`. */
export function quantified(isAll: boolean, collection: Evaluate, slot: number, test: Evaluate): Evaluate {
  return (event, locals) => {
    const items = itemsOf(collection(event, locals));
    if (items === undefined) return undefined;
    for (const item of items) {
      locals[slot] = item;
      if ((test(event, locals) === true) !== isAll) return !isAll;
    }
    return isAll;
  };
}

/** Of each member, and undefined for a spread. */
type Names = readonly (string | undefined)[];

/** The usual case, which needs no map; undefined if a name comes again. */
function distinctMembers(names: Names, results: readonly Result[]): Structure | undefined {
  let shape = Shape.empty;
  const values: Value[] = [];
  let hasSpread = false;
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    const result = results[i];
    if (result === undefined) {
      // Only after a spread can it take a member away.
      if (hasSpread && name !== undefined && shape.indexOf(name) >= 0) return undefined;
    } else if (name !== undefined) {
      shape = shape.with(name);
      values.push(result);
    } else if (tagged(result, "structure")) {
      hasSpread = true;
      const spread = result as Structure;
      const { keys } = spread.shape;
      for (let j = 0; j < keys.length; j++) {
        shape = shape.with(keys[j]);
        values.push(spread.values[j]);
      }
    }
  }
  return shape.size === values.length ? new Structure(shape, values) : undefined;
}

function lastMembers(names: Names, results: readonly Result[]): Structure {
  const members = new Map<string, Value>();
  for (const [index, name] of names.entries()) {
    const result = results[index];
    const entries = name === undefined ? tagged(result, "structure")?.entries() : [[name, result] as const];
    for (const [key, value] of entries ?? []) {
      members.delete(key);
      if (value !== undefined) members.set(key, value);
    }
  }
  return Structure.fromEntries(members);
}
