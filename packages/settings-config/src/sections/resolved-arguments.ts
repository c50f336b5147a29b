import type { ArgumentSchema } from "@hushlog/logger";
import type { Bound } from "../binding/bound.js";
import { refuse, type Scope } from "../binding/scope.js";
import { ROLES, roleOf } from "../catalog/kinds.js";
import { bindEntries, bindNamed } from "../references/entries.js";
import { isBlank, type Setting } from "../settings/setting.js";
import { bindLogger } from "./logger-section.js";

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
