import { nearMiss } from "@hushlog/logger/internal/runtime";
import type { Bound } from "../binding/bound.js";
import { refuse, type Scope } from "../binding/scope.js";
import type { Role } from "../catalog/kinds.js";
import { isProtective } from "../problems/secrets.js";
import { reportUnknownKeys } from "../problems/unknown-key.js";
import { isBlank, isComment, isLive, type Setting } from "../settings/setting.js";
import { expandVariables } from "../settings/variables.js";
import { bindMention } from "./look-up.js";

const ENTRY_KEYS = ["Name", "Args"];
const TYPE_KEYS = ["$type", "type"];

/** Lists such as `WriteTo`, one after the other. */
export function bindEntries(lists: readonly Setting[], role: Role, scope: Scope): Bound {
  const items = lists.flatMap(entriesOf).flatMap((entry) => bindEntry(entry, role, scope, true) ?? []);
  return { type: "list", setting: lists[0], items, ofSinks: role.kind === "sinks" };
}

/** The setting that holds an entry's name. As in Serilog, a string in any source beats `Name`. */
function nameSettingOf(entry: Setting): Setting | undefined {
  if (entry.scalar !== undefined && (entry.scalar.value !== null || entry.children.length === 0))
    return entry;
  return entry.find("Name");
}

/** In Serilog's order: plain strings, then the others grouped by name. */
function entriesOf(list: Setting): Setting[] {
  const isOneEntry = list.find("Name")?.scalar !== undefined && list.find("Args") !== undefined;
  if (isOneEntry) return [list];
  const children = list.sortedChildren.filter((child) => !isComment(child));
  const entries =
    list.latestScalar === undefined || isBlank(list.latestScalar) ? children : [...children, list];
  const groupOf = (entry: Setting): string | undefined =>
    nameSettingOf(entry) === entry ? undefined : `${nameSettingOf(entry)?.scalar?.text}`;
  const groups = new Map<string | undefined, Setting[]>([[undefined, []]]);
  for (const entry of entries) {
    const group = groups.get(groupOf(entry)) ?? [];
    groups.set(groupOf(entry), group);
    group.push(entry);
  }
  return [...groups.values()].flat();
}

/** `"Console"`, or `{ "Name": "Console", "Args": { … } }`. Undefined if it is left out. */
function bindEntry(entry: Setting, role: Role, scope: Scope, maySkip: boolean): Bound | undefined {
  const { problems, removals, nameless, usedNames } = scope.reading;
  const nameAt = nameSettingOf(entry);
  if (nameAt?.scalar === undefined) return bindNameless(entry, role, scope);
  if (isBlank(nameAt.scalar)) {
    // An empty name is how a later source switches an entry off. With nothing beneath it, it is a slip.
    return nameAt === entry || nameAt.scalars.length > 1 ? undefined : bindNameless(entry, role, scope);
  }
  const name = expandVariables(nameAt.scalar.text).trim();
  const args = nameAt === entry ? undefined : entry.find("Args");
  usedNames.add(nameAt);
  const bound = removals.drops(role, name, entry, nameAt)
    ? undefined
    : bindMention({ role, entry, name, nameAt, args, maySkip }, scope);
  if (bound === undefined && args !== undefined) nameless.add(args);
  if (bound === undefined || nameAt === entry) return bound;

  const explainStray = (key: string): string | undefined =>
    nearMiss(key, ENTRY_KEYS) === undefined
      ? "has no effect beside Name. Arguments belong in Args."
      : undefined;
  const isStrict = scope.isStrict === true || (role.kind !== "sinks" && isProtective(name));
  reportUnknownKeys(entry, { valid: ENTRY_KEYS, isStrict, explainStray }, problems);
  return bound;
}

function bindNameless(entry: Setting, role: Role, scope: Scope): Bound | undefined {
  if (entry.find("type") ?? entry.find("$type")) return bindNamed(entry, role, undefined, scope);
  // `{}` holds a place, so that an overlay can reach the entries after it.
  if (entry.children.every(isComment)) return undefined;
  const typo = entry.children.find(
    ({ key }) => nearMiss(key, ["Name"]) !== undefined && key.toLowerCase() !== "name",
  );
  if (typo !== undefined) return refuse(typo, scope, `"${typo.key}" is not known here. Did you mean "Name"?`);
  return refuse(entry, scope, `Expected ${role.noun}: a name, or an object with "Name" and "Args".`);
}

/** A name alone, or an object with `type` and the constructor's arguments, or one with `Name` and `Args`. */
export function bindNamed(
  setting: Setting,
  role: Role,
  defaultType: string | undefined,
  scope: Scope,
): Bound | undefined {
  const scalar = setting.latestScalar;
  if (scalar !== undefined) {
    if (isBlank(scalar)) return undefined;
    return bindMention(
      { role, entry: setting, nameAt: setting, name: expandVariables(scalar.text).trim() },
      scope,
    );
  }
  const typeAt = TYPE_KEYS.map((key) => setting.find(key)).find((found) => found?.scalar !== undefined);
  if (typeAt?.scalar !== undefined && (typeAt.scalar.text !== "" || isLive(typeAt.scalar))) {
    const name = expandVariables(typeAt.scalar.text).trim();
    return bindMention(
      { role, entry: setting, nameAt: typeAt, name, args: setting, except: [typeAt.key] },
      scope,
    );
  }
  if (defaultType !== undefined && !setting.isList && setting.find("Args") === undefined) {
    return bindMention({ role, entry: setting, nameAt: setting, name: defaultType, args: setting }, scope);
  }
  if (setting.find("Name") !== undefined) return bindEntry(setting, role, scope, false);
  return refuse(setting, scope, `Expected ${role.noun}: a name, a module path, or an object with a "type".`);
}
