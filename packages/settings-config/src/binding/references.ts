import type { ArgumentSchema } from "@hushlog/logger";
import { ROLES, type Role, roleOf } from "../catalog/kinds.js";
import { bindEntries, bindEntry } from "../sections/entries.js";
import { bindLogger } from "../sections/logger-section.js";
import { isBlank, isLive, type Setting } from "../sources/setting.js";
import { expandVariables } from "../sources/variables.js";
import type { Bound } from "./bound.js";
import { bindMention } from "./mentions.js";
import { refuse, type Scope } from "./scope.js";

const TYPE_KEYS = ["$type", "type"];

/** An argument that names an object. `word` is the schema's `resolve`. */
export function bindResolved(
  setting: Setting,
  word: string,
  schema: ArgumentSchema,
  scope: Scope,
): Bound | undefined {
  const scalar = setting.latestScalar;
  if (scalar !== undefined && isBlank(scalar) && setting.children.length === 0) {
    return scope.isStrict && scalar.value !== null
      ? refuse(setting, scope, "It must not be empty.")
      : undefined;
  }
  switch (word) {
    case "sinks":
      return bindEntries([setting], ROLES.sink, scope);
    case "enrichers":
      return bindEntries([setting], ROLES.enricher, scope);
    case "logger":
      if (setting.children.length > 0 || scalar === undefined)
        return bindLogger([setting], { ...scope, isAudit: false });
      return refuse(setting, scope, "Expected a section, with keys such as WriteTo and Filter.");
    case "levelSwitch":
    case "filterSwitch":
      return scope.reading.switches.bindUse(setting, word, scope);
    default:
      return bindNamed(setting, roleOf(word), schema.defaultType, scope);
  }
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
