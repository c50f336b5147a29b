import {
  type CrashLoggingOptions,
  type DestructuringPolicy,
  type Enricher,
  type Filter,
  type LevelSwitch,
  LoggerConfiguration,
  type Sink,
  withProperty,
} from "@hushlog/logger";
import { type Bound, type OpenSinks, productOf } from "../binding/bound.js";
import { boundValue } from "../binding/scalars.js";
import type { Scope } from "../binding/scope.js";
import { bindValue } from "../binding/values.js";
import { ROLES } from "../catalog/kinds.js";
import { withoutUrlPath } from "../problems/secrets.js";
import { reportUnknownKeys } from "../problems/unknown-key.js";
import { bindEntries } from "../references/entries.js";
import { SECTION_ARGUMENTS } from "../references/own-arguments.js";
import { isComment, isLive, plainValueOf, type Scalar, type Setting } from "../settings/setting.js";
import { bindMinimumLevel, bindOverrides } from "./minimum-level.js";
import { readNames } from "./using.js";

/** The sections that list entries, in the order of an event's way. */
const LISTS = {
  Destructure: ROLES.policy,
  Enrich: ROLES.enricher,
  Filter: ROLES.filter,
  WriteTo: ROLES.sink,
  AuditTo: ROLES.sink,
};

export const SECTION_KEYS: readonly string[] = [
  ...Object.keys(LISTS),
  "Using",
  "MinimumLevel",
  "LevelSwitches",
  "FilterSwitches",
  "Properties",
  "Remove",
  "Types",
];

interface LoggerParts {
  readonly MinimumLevel?: LevelSwitch;
  readonly Override?: Record<string, LevelSwitch>;
  readonly Properties?: Record<string, unknown>;
  readonly Destructure?: DestructuringPolicy[];
  readonly Enrich?: Enricher[];
  readonly Filter?: Filter[];
  readonly WriteTo?: Sink[];
  readonly AuditTo?: Sink[];
}

/** Reads the sections of one logger, each laid over those before it. Its product is a `LoggerConfiguration`. */
export function bindLogger(sections: readonly Setting[], scope: Scope, isOutermost = false): Bound {
  const { reading } = scope;
  const setting = sections[0] ?? reading.root;
  const members = new Map<string, Bound>();
  const addMap = (key: string, map: Map<string, Bound>): void => {
    if (map.size > 0) members.set(key, { type: "map", setting, members: map });
  };

  const ownArguments = isOutermost ? SECTION_ARGUMENTS : {};
  const valid = [...SECTION_KEYS, ...Object.keys(ownArguments)];
  for (const section of sections) {
    reportUnknownKeys(section, { valid, isStrict: scope.isStrict === true }, reading.problems);
    readNames(section, reading);
  }
  addMap("LevelSwitches", reading.switches.declare("levelSwitch", sections, scope));
  addMap("FilterSwitches", reading.switches.declare("filterSwitch", sections, scope));
  const minimumLevel = bindMinimumLevel(sections, scope);
  if (minimumLevel !== undefined) members.set("MinimumLevel", minimumLevel);
  addMap("Override", bindOverrides(sections, scope, isOutermost));
  addMap("Properties", bindProperties(sections, scope));
  for (const [key, role] of Object.entries(LISTS)) {
    const lists = sections.flatMap((section) => section.find(key) ?? []);
    if (lists.length > 0)
      members.set(key, bindEntries(lists, role, { ...scope, isAudit: key === "AuditTo" }));
  }

  for (const [key, schema] of Object.entries(ownArguments)) {
    const given = sections.flatMap((section) => section.find(key) ?? []).at(-1);
    const bound = given && bindValue(given, schema, scope);
    if (bound !== undefined) members.set(key, bound);
  }

  const args: Bound = { type: "map", setting, members };
  const make = (open: OpenSinks): LoggerConfiguration => assemble(productOf(args, open) as LoggerParts);
  return { type: "reference", setting, name: "", args, opensSinks: true, make };
}

/** The options of `LogCrashes`, if it is on. */
export function crashLoggingOf(logger: Bound): CrashLoggingOptions | undefined {
  const args = logger.type === "reference" ? logger.args : undefined;
  const bound = args?.type === "map" ? args.members.get("LogCrashes") : undefined;
  const value = bound && (productOf(bound, []) as CrashLoggingOptions | boolean | null);
  return value === true ? {} : value || undefined;
}

/** As in Serilog, a value is text, and `%NAME%` in it stays. */
function bindProperties(sections: readonly Setting[], scope: Scope): Map<string, Bound> {
  const read = (scalar: Scalar): unknown =>
    scalar.value === null || isLive(scalar) ? scalar.value : scalar.text;
  const properties = new Map<string, Setting>();
  for (const section of sections.flatMap((each) => each.find("Properties") ?? [])) {
    if (section.latestScalar?.text || (section.isList && section.children.length > 0)) {
      scope.reading.problems.error(section, 'Expected values by name, such as { "Application": "Shop" }.');
    }
    for (const child of section.sortedChildren) {
      if (child.key.trim() === "") scope.reading.problems.error(child, "A property needs a name.");
      else if (!isComment(child)) properties.set(child.key.toLowerCase(), child);
    }
  }
  return new Map(
    [...properties.values()].map((setting) => {
      const shown = withoutUrlPath(setting.latestScalar?.text ?? "(a structure)");
      const names = [setting.key];
      return [setting.key, boundValue(setting, plainValueOf(setting, read), { ...scope, names }, shown)];
    }),
  );
}

function assemble(parts: LoggerParts): LoggerConfiguration {
  const configuration = new LoggerConfiguration()
    .destructure(...(parts.Destructure ?? []))
    .enrich(...(parts.Enrich ?? []))
    .enrich(...Object.entries(parts.Properties ?? {}).map(([name, value]) => withProperty(name, value)))
    .filter(...(parts.Filter ?? []));
  if (parts.MinimumLevel !== undefined) configuration.minimumLevel(parts.MinimumLevel);
  for (const [source, level] of Object.entries(parts.Override ?? {})) configuration.override(source, level);
  for (const sink of parts.WriteTo ?? []) configuration.writeTo(sink);
  for (const sink of parts.AuditTo ?? []) configuration.auditTo(sink);
  return configuration;
}
