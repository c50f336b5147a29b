import { isSkippable } from "@hushlog/logger/internal/plugins";
import type { Bound } from "../binding/bound.js";
import { type Reading, reasonOf, refuse, type Scope } from "../binding/scope.js";
import { isDotnetOnly, typeNameOf } from "../catalog/dotnet-names.js";
import { isInstalledPackage, isModulePath, loadExport } from "../catalog/modules.js";
import { isProtective, quoteName } from "../problems/secrets.js";
import { isLive } from "../settings/setting.js";
import { bindExport, bindListing } from "./factories.js";
import type { Mention } from "./mention.js";
import { bindSkippable } from "./skippable-sinks.js";
import { bindUnknown } from "./unknown-names.js";

/** Finds what a name stands for: by `Types`, then a plugin, then a module. Undefined if it is skipped. */
export function bindMention(mention: Mention, outer: Scope): Bound | undefined {
  const { role, nameAt } = mention;
  const { reading } = outer;
  const scope = {
    ...outer,
    isStrict: outer.isStrict || (role.kind !== "sinks" && isProtective(lastPartOf(mention.name))),
  };
  reading.usedNames.add(nameAt);
  const scalar = nameAt.scalar;
  if (scalar !== undefined && isLive(scalar))
    return bindExport({ ...mention, name: "(from code)" }, scalar.value, scope);

  const { name, folder } = mapType(mention.name, reading) ?? {
    name: mention.name,
    folder: nameAt.origin.folder,
  };
  const listing = isModulePath(name)
    ? reading.catalog.findKnown(role, name)
    : reading.catalog.find(role, name);
  if (listing?.name === "WithProperty" && mention.maySkip && !mention.args?.children.length) {
    // People list it beside `Properties`, and Serilog finds no method to call.
    reading.problems.warn(nameAt, '"WithProperty" has no name and value. It is skipped.');
    return undefined;
  }
  if (listing !== undefined && !isSkippable(listing.entry)) return bindListing(mention, listing, scope);
  const isDotnet = isDotnetOnly(role.kind, name, reading.assemblies);
  if (listing !== undefined) return bindSkippable(mention, listing, isDotnet, scope);
  if (!isModulePath(name) && (isDotnet || !isInstalledPackage(name, folder)))
    return bindUnknown(mention, isDotnet, scope);

  let exported: unknown;
  try {
    exported = loadExport(name, folder);
  } catch (fault) {
    return refuse(nameAt, scope, `${quoteName(name)} could not be loaded. ${reasonOf(fault, reading)}`);
  }
  return bindExport({ ...mention, name }, exported, scope);
}

/** The export or the file of a module path: the folders on its way say nothing about its job. */
const lastPartOf = (name: string): string => name.replace(/^.*[/\\]/, "");

function mapType(written: string, { types }: Reading): { name: string; folder: string } | undefined {
  const type = typeNameOf(written);
  const [owner, member] = type.split("::");
  const exact = types.get(type.toLowerCase());
  const target = exact ?? types.get(owner.toLowerCase());
  if (target?.scalar === undefined) return undefined;
  const path = target.scalar.text.trim();
  const name = exact !== undefined ? path : `${path}${path.includes("#") ? "::" : "#"}${member}`;
  return { name, folder: target.origin.folder };
}
