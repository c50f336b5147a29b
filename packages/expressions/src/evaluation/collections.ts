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

/** A repeated name keeps its place until the first spread; from there on it moves to the end. */
export function compileObject({ operands }: Node, compile: Compile): Evaluate {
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
  return (event, locals) => {
    const keys: string[] = [];
    const values: Result[] = [];
    for (const { name, evaluate } of members) {
      const value = evaluate(event, locals);
      if (name !== undefined) {
        keys.push(name);
        values.push(value);
        continue;
      }
      const spread = tagged(value, "structure");
      for (const key of spread?.shape.keys ?? []) keys.push(key);
      for (const member of spread?.values ?? []) values.push(member);
    }
    return distinctMembers(keys, values) ?? lastMembers(keys, values);
  };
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

/** The usual case, which needs no map; undefined as soon as a name comes again. */
function distinctMembers(keys: readonly string[], values: readonly Result[]): Structure | undefined {
  let shape = Shape.empty;
  const defined: Value[] = [];
  for (let i = 0; i < keys.length; i++) {
    const value = values[i];
    const next = shape.with(keys[i]);
    if (next === shape) return undefined;
    if (value === undefined) continue;
    shape = next;
    defined.push(value);
  }
  return new Structure(shape, defined);
}

function lastMembers(keys: readonly string[], values: readonly Result[]): Structure {
  const members = new Map<string, Value>();
  values.forEach((value, index) => {
    members.delete(keys[index]);
    if (value !== undefined) members.set(keys[index], value);
  });
  return Structure.fromEntries(members);
}
