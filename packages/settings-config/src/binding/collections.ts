import type { ArgumentSchema } from "@hushlog/logger";
import { nearMiss } from "@hushlog/logger/internal/runtime";
import { type KeyRules, reportUnknownKey, sameName } from "../problems/unknown-key.js";
import { isBlank, isComment, type Setting } from "../settings/setting.js";
import { type Bound, invalid } from "./bound.js";
import { reportDisplacedItems } from "./displacement.js";
import { refuse, type Scope } from "./scope.js";
import { bindValue } from "./values.js";

/** A list, an object whose keys only name the items, or a single item without its brackets. */
export function bindList(setting: Setting, itemSchema: ArgumentSchema, scope: Scope): Bound {
  const keysOfItem = [itemSchema, ...(itemSchema.anyOf ?? [])].flatMap((schema) =>
    schema.resolve === undefined ? Object.keys(schema.properties ?? {}) : ["Name", "type", "$type"],
  );
  const isOneObject = keysOfItem.some((key) => setting.find(key) !== undefined);
  const listed = isOneObject
    ? []
    : setting.sortedChildren.filter((item) => scope.isStrict || !isComment(item));
  const scalar = setting.latestScalar;
  const settings = isOneObject || (scalar !== undefined && !isBlank(scalar)) ? [...listed, setting] : listed;
  // An empty list can switch masking off, so nothing else may pass for one.
  if (scope.isStrict && settings.length === 0 && !setting.isList) {
    return refuse(setting, scope, "Expected a list. An empty one is written [].");
  }
  if (scope.isStrict) reportDisplacedItems(settings, itemSchema, scope);
  const items = settings.flatMap((item) =>
    isComment(item)
      ? refuse(item, scope, "A comment cannot be a key here.")
      : (bindValue(item, itemSchema, scope) ??
        (scope.isStrict ? refuse(item, scope, "An item must not be null.") : [])),
  );
  return { type: "list", setting, items };
}

export interface ObjectOptions extends Pick<KeyRules, "explainStray"> {
  /** Keys that the caller has read. */
  readonly except?: readonly string[];
}

export function bindObject(
  setting: Setting,
  schema: ArgumentSchema,
  scope: Scope,
  options: ObjectOptions = {},
): Bound {
  const properties = Object.entries(schema.properties ?? {});
  const valid = properties.map(([name]) => name);
  const others = schemaOfOtherKeys(schema);
  const members = new Map<string, Bound>();
  const isStrict = scope.isStrict === true || schema.additionalProperties === false;

  for (const child of setting.children) {
    if (options.except?.some((key) => sameName(key, child.key)) || (isComment(child) && !scope.isStrict))
      continue;
    const property =
      properties.find(([name]) => sameName(name, child.key)) ??
      properties.find(([, { aliases }]) => aliases?.some((alias) => sameName(alias, child.key)));
    if (property !== undefined) {
      addMember(members, property[0], bindValue(child, property[1], scope), scope);
    } else if (others !== undefined && !isComment(child)) {
      for (const [name, named] of namedMembers(child, others)) {
        addMember(members, name, bindValue(named, others, scope), scope);
      }
    } else {
      reportUnknownKey(child, { ...options, valid, isStrict }, scope.reading.problems);
      // The typo is the error, and not also the argument that it leaves missing.
      const meant = options.explainStray?.(child.key) === undefined ? nearMiss(child.key, valid) : undefined;
      if (meant !== undefined && setting.find(meant) === undefined) members.set(meant, invalid(child));
    }
  }
  return { type: "map", setting, members };
}

/** Two spellings of one argument: lists add up, and of anything else one would be lost. */
function addMember(members: Map<string, Bound>, name: string, bound: Bound | undefined, scope: Scope): void {
  const earlier = members.get(name);
  if (bound === undefined) return;
  if (earlier === undefined || earlier.type === "invalid") members.set(name, bound);
  else if (earlier.type === "list" && bound.type === "list") {
    members.set(name, { ...earlier, items: [...earlier.items, ...bound.items] });
  } else if (earlier.setting.origin.layer === bound.setting.origin.layer || scope.isStrict) {
    members.set(
      name,
      refuse(bound.setting, scope, `This is the same as "${earlier.setting.key}". Keep one of them.`),
    );
  } else if (earlier.setting.origin.layer < bound.setting.origin.layer) members.set(name, bound);
}

function schemaOfOtherKeys(schema: ArgumentSchema): ArgumentSchema | undefined {
  const { additionalProperties, properties, patternProperties, allOf } = schema;
  if (typeof additionalProperties === "object") return additionalProperties;
  if (patternProperties !== undefined || allOf !== undefined) return {};
  return (additionalProperties ?? properties === undefined) ? {} : undefined;
}

/** In the key of a map, a colon is part of the name unless a member of the value follows it. */
function namedMembers(setting: Setting, schema: ArgumentSchema): [string, Setting][] {
  const keys = [schema, ...(schema.anyOf ?? [])].flatMap(({ properties }) => Object.keys(properties ?? {}));
  const isOpen = schema.resolve !== undefined || schema.items !== undefined || schema.additionalProperties;
  if (!setting.isImplied || isOpen || keys.some((key) => setting.find(key))) return [[setting.key, setting]];
  return setting.children
    .flatMap((child) => namedMembers(child, schema))
    .map(([name, named]) => [`${setting.key}:${name}`, named]);
}
