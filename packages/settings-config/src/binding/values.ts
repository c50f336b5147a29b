import { resolve } from "node:path";
import type { ArgumentSchema } from "@hushlog/logger";
import { suggestion } from "@hushlog/logger/internal/runtime";
import { namesOf, withoutUrlPath } from "../problems/secrets.js";
import { isBlank, isComment, isLive, looksLikeList, Setting } from "../settings/setting.js";
import { expandVariables } from "../settings/variables.js";
import { overlayOf } from "../sources/files.js";
import { type Bound, invalid } from "./bound.js";
import { bindList, bindObject } from "./collections.js";
import { reportDisplacedItems } from "./displacement.js";
import { settlePath } from "./paths.js";
import { bindScalar, boundValue, describeTypes, typesOf } from "./scalars.js";
import { refuse, type Scope } from "./scope.js";

/** Reads a setting as its schema asks: in the schema's spelling and types. Undefined when it is unset. */
export function bindValue(setting: Setting, written: ArgumentSchema, outer: Scope): Bound | undefined {
  const schema = dereference(written, outer);
  if (schema.ignored) return undefined;
  if (schema.secret) outer.reading.secrets.add(setting);
  const scope = narrow(outer, setting, schema);
  const scalar = setting.latestScalar;
  const isSection = scalar === undefined || (isBlank(scalar) && setting.children.length > 0);

  if (schema.settingsFile && setting.scalar?.text) {
    if (setting.children.length === 0) return bindSettingsFile(setting, setting.scalar.text, schema, scope);
    return refuse(
      setting,
      scope,
      "One source names a file here, and another gives a section. Keep one of them.",
    );
  }
  if (schema.raw) return bindUntyped(setting, scope);
  if (schema.resolve !== undefined) return scope.reading.bindResolved(setting, schema.resolve, schema, scope);
  const branches = branchesOf(schema);
  if (branches !== undefined) return bindBranch(setting, branches, scope);

  const types = impliedTypesOf(schema);
  if (types.length === 0) return bindUntyped(setting, scope);
  const takesScalar = types.some((type) => !["array", "object", "null"].includes(type));
  if (!isSection && (takesScalar || !types.includes("array") || isBlank(scalar) || isLive(scalar))) {
    return bindScalar(setting, scalar, { ...schema, type: types as ArgumentSchema["type"] }, scope);
  }
  if (types.includes("array") && (!types.includes("object") || looksLikeList(setting))) {
    return bindList(setting, schema.items ?? {}, scope);
  }
  if (types.includes("object") && !(setting.isList && setting.children.length > 0)) {
    return bindObject(setting, schema, scope);
  }
  return refuse(
    setting,
    scope,
    `Expected ${describeTypes(types)}, not ${setting.isList ? "a list" : "an object"}.`,
  );
}

/** Without a schema, a value keeps its JSON type, and `$name` is the switch of that name if there is one. */
function bindUntyped(setting: Setting, outer: Scope): Bound {
  const scope = narrow(outer, setting, {});
  const scalar = setting.latestScalar;
  if (scalar === undefined) {
    if (looksLikeList(setting)) {
      if (scope.isStrict) reportDisplacedItems(setting.children, {}, scope);
      return { type: "list", setting, items: setting.sortedChildren.map((item) => bindUntyped(item, scope)) };
    }
    const children = setting.children.filter((child) => scope.isStrict || !isComment(child));
    return {
      type: "map",
      setting,
      members: new Map(children.map((child) => [child.key, bindUntyped(child, scope)])),
    };
  }
  if (typeof scalar.value !== "string") {
    return boundValue(setting, scalar.value, scope, isLive(scalar) ? "(from code)" : undefined);
  }
  const declared = scope.reading.switches.findAny(scalar.text, setting);
  return declared ?? boundValue(setting, expandVariables(scalar.text), scope, withoutUrlPath(scalar.text));
}

function narrow(outer: Scope, setting: Setting, { strict, secret }: ArgumentSchema): Scope {
  const isStrict = outer.isStrict || strict;
  // Under masking, a key such as `Password` names a rule, and holds no secret.
  const own = isStrict ? [] : namesOf(setting).filter((name) => !outer.names?.includes(name));
  return { ...outer, isStrict, isSecret: outer.isSecret || secret, names: [...(outer.names ?? []), ...own] };
}

function impliedTypesOf(schema: ArgumentSchema): readonly string[] {
  if (schema.type !== undefined) return typesOf(schema);
  if (schema.properties !== undefined) return ["object"];
  if (schema.items !== undefined) return ["array"];
  return schema.enum !== undefined || schema.format !== undefined ? ["string"] : [];
}

/** Alternatives beside a type of the schema's own only add conditions, which the validator checks. */
function branchesOf(schema: ArgumentSchema): readonly ArgumentSchema[] | undefined {
  if (impliedTypesOf(schema).length > 0) return undefined;
  return schema.anyOf ?? (schema.oneOf as ArgumentSchema[] | undefined);
}

function dereference(schema: ArgumentSchema, { argsSchema }: Scope): ArgumentSchema {
  if (typeof schema.$ref !== "string") return schema;
  const steps = schema.$ref.split("/").slice(1);
  return { ...steps.reduce((found, step) => Object(found[step]), Object(argsSchema)), ...schema };
}

/** The first alternative that fits. If none does, the problems are those of the likeliest. */
function bindBranch(setting: Setting, branches: readonly ArgumentSchema[], scope: Scope): Bound | undefined {
  const { problems } = scope.reading;
  const shape = setting.latestScalar ? "scalar" : looksLikeList(setting) ? "array" : "object";
  const misfit = (branch: ArgumentSchema): number => {
    const types = impliedTypesOf(dereference(branch, scope));
    const shapes = types.map((type) => (type === "array" || type === "object" ? type : "scalar"));
    if (shapes.length > 0 && !shapes.includes(shape)) return 2;
    if (typeof branch.pattern === "string" && setting.latestScalar !== undefined) {
      return Number(!new RegExp(branch.pattern, "u").test(expandVariables(setting.latestScalar.text)));
    }
    return Number(branch.required?.some((key) => setting.find(key) === undefined) ?? false);
  };
  const likeliest = branches.toSorted((a, b) => misfit(a) - misfit(b));
  for (const branch of likeliest.filter((each) => misfit(each) === misfit(likeliest[0]))) {
    const [bound, found] = problems.trial(() => bindValue(setting, branch, scope));
    if (found.some(({ severity }) => severity === "error")) continue;
    problems.all.push(...found);
    return bound;
  }
  return bindValue(setting, likeliest[0], scope);
}

function bindSettingsFile(
  setting: Setting,
  name: string,
  schema: ArgumentSchema,
  scope: Scope,
): Bound | undefined {
  const { files, problems } = scope.reading;
  const { settingsFile, ...ofSection } = schema;
  const { section: sectionName, overlay } = settingsFile as NonNullable<typeof settingsFile>;
  const path = resolve(setting.origin.folder, settlePath(name, setting, scope));
  const root = new Setting("", undefined, setting.origin);
  const errorsBefore = problems.errors.length;
  files.lay(root, path, false);
  const overlayRoot = new Setting("", undefined, setting.origin);
  for (const each of overlay === undefined ? [] : [root, overlayRoot])
    files.lay(each, overlayOf(path, overlay as string), true);
  if (problems.errors.length > errorsBefore) return invalid(setting);

  const section = root.find(sectionName);
  if (section === undefined || section.latestScalar !== undefined) {
    const keys = root.children.map(({ key }) => key);
    const hint = suggestion(sectionName, keys).replace("Did you mean", "Is it misspelt as");
    return refuse(setting, scope, `The file has no "${sectionName}" section.${hint}`);
  }
  problems.reportRepeatedKeys(section);
  const inFile = { ...scope, mayReplace: true };
  const bound = bindValue(section, ofSection, inFile);
  const overlaid = overlayRoot.find(sectionName);
  if (overlaid === undefined && overlayRoot.children.length > 0)
    problems.warn(
      overlayRoot.children[0],
      `The file has no "${sectionName}" section, so it changes nothing.`,
    );
  return bound?.type === "map" && overlaid ? { ...bound, overlay: bindUntyped(overlaid, inFile) } : bound;
}
