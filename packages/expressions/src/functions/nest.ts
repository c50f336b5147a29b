import { Structure, type Value } from "@hushlog/logger/internal/values";
import { isIdentifier } from "../syntax/identifiers.js";

type Entry = [string, Value];

const DEEPEST_NESTING = 10;

/**
 * Turns `a.b` into an object `a` with a member `b`. Plain names come first, then the dotted ones, sorted.
 * A dotted name stays as it is when a plain one has its first part.
 */
export function nest(entries: readonly Entry[], depth: number = 0): Structure {
  if (depth === DEEPEST_NESTING) return Structure.fromEntries(entries);
  const members = new Map(entries.filter(([key]) => !isDotted(key)));
  const groups = new Map<string, Entry[]>();
  for (const [key, value] of entries.filter(([key]) => isDotted(key)).sort(([a], [b]) => (a < b ? -1 : 1))) {
    const first = key.slice(0, key.indexOf("."));
    if (!groups.has(first)) groups.set(first, []);
    groups.get(first)?.push([key.slice(first.length + 1), value]);
  }
  for (const [first, group] of groups) {
    if (!members.has(first)) members.set(first, nest(group, depth + 1));
    else for (const [rest, value] of group) members.set(`${first}.${rest}`, value);
  }
  return Structure.fromEntries(members);
}

function isDotted(key: string): boolean {
  return key.includes(".") && key.split(".").every(isIdentifier);
}
