// A file may be shared with .NET. What only .NET has is skipped, unless it looks like a typo or may hide data.
import { isSkippable } from "@hushlog/logger/internal/plugins";
import { nearMiss, suggestion } from "@hushlog/logger/internal/runtime";
import type { Bound } from "../binding/bound.js";
import { HOW_TO_REMOVE } from "../binding/removals.js";
import { refuse, type Scope } from "../binding/scope.js";
import { DOTNET_ONLY, standInFormatter, typeNameOf, unfamiliarAssembly } from "../catalog/dotnet-names.js";
import { ROLES } from "../catalog/kinds.js";
import { isProtective, quoteName } from "../problems/secrets.js";
import { bindListing } from "./factories.js";
import type { Mention } from "./mention.js";

/** How a warning about a sink that is left out ends. */
export const SKIPPED_SINK = /is (?:not )?a sink that .* It is skipped\.$/;

/** `isDotnet` says that the name itself is known as .NET's. Undefined if it is skipped. */
export function bindUnknown(mention: Mention, isDotnet: boolean, scope: Scope): Bound | undefined {
  const { role, name, nameAt } = mention;
  const { catalog, problems } = scope.reading;
  const isHarmless = !scope.isStrict && !isProtective(name);
  const verdict = isDotnet ? `is ${role.noun} that only .NET has.` : explanationOf(mention, scope);
  if (verdict !== undefined && isHarmless && mention.maySkip && !scope.isAudit) {
    problems.warn(nameAt, `${quoteName(name)} ${verdict} It is skipped.`);
    return undefined;
  }
  const standIn =
    role.kind === "formatters" && isHarmless && catalog.findKnown(role, standInFormatter(name) ?? "");
  if (standIn) {
    problems.warn(
      nameAt,
      `${quoteName(name)} is a formatter that only .NET has. ${standIn.name} is used instead.`,
    );
    return bindListing({ ...mention, args: undefined }, standIn, scope);
  }
  const cause = scope.isAudit ? "an audit must not lose events" : "it may be meant to hide data";
  const reason =
    isDotnet && mention.maySkip
      ? `${verdict} It is not skipped, because ${cause}.`
      : adviceOn(mention, scope);
  return refuse(nameAt, scope, `${quoteName(name)} ${reason}${mention.maySkip ? ` ${HOW_TO_REMOVE}` : ""}`);
}

/** Names the assembly in `Using` that a sink or an enricher may come from. */
function explanationOf({ role, name }: Mention, { reading }: Scope): string | undefined {
  if (DOTNET_ONLY[role.kind] === undefined || /[.,]/.test(name)) return undefined;
  // A skippable sink would not stop the start under its right name either.
  const vital = reading.catalog
    .listings(role)
    .flatMap(({ name: own, entry }) => (isSkippable(entry) ? [] : [own, ...(entry.aliases ?? [])]));
  if (nearMiss(name, vital) !== undefined) return undefined;
  const assembly = unfamiliarAssembly(reading.assemblies, reading.catalog.names(ROLES.sink));
  return assembly && `is not ${role.noun} that hushlog knows, and may come from ${quoteName(assembly)}.`;
}

function adviceOn({ role, name }: Mention, { reading: { catalog } }: Scope): string {
  const isType = /[.,]/.test(name);
  const hint = suggestion(typeNameOf(name), catalog.names(role));
  const remedy = isType
    ? 'For a .NET type of your own, give a module path such as "./file.js#export", here or in Hushlog:Types.'
    : "For your own, give a module path, or list its plugin in Using.";
  const known = catalog.listings(role).map((listing) => listing.name);
  const choices = hint === "" && known.length > 0 && !isType ? ` Known: ${known.join(", ")}.` : "";
  return `is not ${role.noun} that hushlog knows.${hint}${choices} ${remedy}`;
}
