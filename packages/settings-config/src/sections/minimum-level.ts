import type { Bound } from "../binding/bound.js";
import type { Scope } from "../binding/scope.js";
import { reportUnknownKeys } from "../problems/unknown-key.js";
import { isBlank, namedValues, type Scalar, Setting } from "../settings/setting.js";
import { isUnsetVariable } from "../settings/variables.js";

const KEYS = ["Default", "ControlledBy", "Override"];

const isUnset = (scalar: Scalar): boolean => isBlank(scalar) || isUnsetVariable(scalar.text);

const isSet = (setting: Setting | undefined): setting is Setting =>
  setting !== undefined &&
  (setting.scalar === undefined ? setting.children.length > 0 : !isUnset(setting.scalar));

/** The switch of the last section that sets a minimum level. */
export function bindMinimumLevel(sections: readonly Setting[], scope: Scope): Bound | undefined {
  const { problems, switches } = scope.reading;
  let minimum: Bound | undefined;
  for (const section of sections.flatMap((each) => each.find("MinimumLevel") ?? [])) {
    if (section.isList) {
      problems.error(section, "Expected a level, or an object with Default and Override.");
      continue;
    }
    const explainStray = (key: string): string | undefined =>
      key.includes(".") ? "has no effect here. The level of a source belongs in Override." : undefined;
    reportUnknownKeys(section, { valid: KEYS, isStrict: false, explainStray }, problems);
    const level = levelSettingOf(section);
    const controlledBy = section.find("ControlledBy");
    if (level !== undefined) minimum = switches.bindLevel(level, scope);
    if (isSet(controlledBy)) minimum = switches.bindUse(controlledBy, "levelSwitch", scope);
  }
  return minimum;
}

/** Between `MinimumLevel` as a string and its `Default`, the later source wins. */
function levelSettingOf(section: Setting): Setting | undefined {
  const { scalar } = section;
  const byDefault = section.find("Default");
  const isLater = isSet(byDefault) && byDefault.origin.layer >= (scalar?.origin.layer ?? 0);
  if (isLater || scalar === undefined || isUnset(scalar)) return isSet(byDefault) ? byDefault : undefined;
  const alone = new Setting(section.key, section.parent, scalar.origin);
  alone.scalars.push(scalar);
  return alone;
}

/** By source. Only the overrides of the outermost logger are handed to the app. */
export function bindOverrides(
  sections: readonly Setting[],
  scope: Scope,
  isOutermost: boolean,
): Map<string, Bound> {
  const { problems, switches } = scope.reading;
  const overrides = new Map<string, [string, Setting]>();
  for (const section of sections.flatMap((each) => each.find("MinimumLevel:Override") ?? [])) {
    if (section.latestScalar?.text || (section.isList && section.children.length > 0)) {
      problems.error(section, 'Expected levels by source, such as { "db": "Warning" }.');
      continue;
    }
    for (const [source, setting] of namedValues(section)) {
      if (source.trim() === "") problems.error(setting, "An override needs the name of a source.");
      else overrides.set(source.toLowerCase(), [source, setting]);
    }
  }
  return new Map(
    [...overrides.values()]
      .filter(([, setting]) => isSet(setting))
      .map(([source, setting]) => [
        source,
        isOutermost ? switches.keepLevel(source, setting, scope) : switches.bindLevel(setting, scope),
      ]),
  );
}
