import { suggestion } from "@hushlog/logger/internal/runtime";
import type { Bound } from "../binding/bound.js";
import { type Reading, reasonOf, refuse, type Scope } from "../binding/scope.js";
import { isDotnetOnly, standInFormatter, typeNameOf } from "../catalog/dotnet-names.js";
import { isInstalledPackage, isModulePath, loadExport } from "../catalog/modules.js";
import { isProtective, quoteName } from "../problems/secrets.js";
import { isLive } from "../settings/setting.js";
import { bindExport, bindListing } from "./factories.js";
import type { Mention } from "./mention.js";

export const SKIPPED_SINK = "is a sink that only .NET has. It is skipped.";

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
  if (listing !== undefined) return bindListing(mention, listing, scope);
  const isDotnet = isDotnetOnly(role.kind, name, reading.assemblies);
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

function bindUnknown(mention: Mention, isDotnet: boolean, scope: Scope): Bound | undefined {
  const { role, name, nameAt } = mention;
  const { catalog, problems } = scope.reading;
  const maySkip = !scope.isStrict && !isProtective(name);
  if (isDotnet && maySkip && mention.maySkip && !scope.isAudit) {
    const verdict =
      role.kind === "sinks" ? SKIPPED_SINK : "is an enricher that only .NET has. It is skipped.";
    problems.warn(nameAt, `${quoteName(name)} ${verdict}`);

    return undefined;
  }
  const standIn =
    role.kind === "formatters" && maySkip && catalog.findKnown(role, standInFormatter(name) ?? "");
  if (standIn) {
    problems.warn(
      nameAt,
      `${quoteName(name)} is a formatter that only .NET has. ${standIn.name} is used instead.`,
    );
    return bindListing({ ...mention, args: undefined }, standIn, scope);
  }
  const type = typeNameOf(name);
  const hint = suggestion(type, catalog.names(role));
  const remedy = /[.,]/.test(name)
    ? 'For a .NET type of your own, give a module path such as "./file.js#export", here or in Hushlog:Types.'
    : "For your own, give a module path, or list its plugin in Using.";
  const known = catalog.listings(role).map((listing) => listing.name);
  const choices = hint === "" && known.length > 0 && !/[.,]/.test(name) ? ` Known: ${known.join(", ")}.` : "";
  return refuse(
    nameAt,
    scope,
    `${quoteName(name)} is not ${role.noun} that hushlog knows.${hint}${choices} ${remedy}`,
  );
}
