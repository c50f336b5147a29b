// Sources merge key by key, so a later one can take the place of masking without a word. That is an error.
import type { ArgumentSchema } from "@hushlog/logger";
import { typeNameOf } from "../catalog/dotnet-names.js";
import { ROLES } from "../catalog/kinds.js";
import { isProtective, quoteName } from "../problems/secrets.js";
import { sameName } from "../problems/unknown-key.js";
import type { Scalar, Setting } from "../settings/setting.js";
import type { Reading, Scope } from "./scope.js";

const NAME_KEYS = ["Name", "type", "$type"];
const LISTS = ["Enrich", "WriteTo", "AuditTo", "Filter", "Destructure"];

const REMEDY =
  "Sources merge lists by index. Give the entries keys of their own, or name it in Hushlog:Remove.";

/** Finds the enrichers, formatters and the like that hide data, were named by some source, and are not in use. */
export function reportDisplacedMasking(section: Setting, reading: Reading): void {
  const visit = (setting: Setting): void => {
    if (reading.nameless.has(setting)) return;
    for (const scalar of setting.scalars) {
      const name = protectiveNameOf(scalar, reading);
      if (name === undefined || survives(name, setting, reading)) continue;
      if (reading.removals.allows(name, setting, scalar.origin.layer)) continue;
      // Without a rival, it was not read because of an error in what holds it.
      if (culprit(setting, scalar) === "" && reading.problems.errors.length > 0) continue;
      const message = `${quoteName(name)} is displaced by another source, so its masking would be lost.`;
      reading.problems.error(
        { origin: scalar.origin, path: setting.path },
        `${message}${culprit(setting, scalar)} ${REMEDY}`,
      );
    }
    setting.children.forEach(visit);
  };
  for (const list of LISTS.flatMap((key) => section.find(key) ?? [])) visit(list);
}

/** The same for the items of a list under masking, such as its operators and property names. */
export function reportDisplacedItems(
  items: readonly Setting[],
  schema: ArgumentSchema,
  { reading, mayReplace }: Scope,
): void {
  const hasNames = schema.resolve !== undefined || schema.anyOf !== undefined || Array.isArray(schema.type);
  const holdersOf = (item: Setting): Setting[] => [
    item,
    ...(hasNames ? NAME_KEYS.flatMap((key) => item.find(key) ?? []) : []),
  ];
  const current = items.flatMap(
    (item) =>
      item.latestScalar ??
      holdersOf(item)
        .slice(1)
        .flatMap(({ scalar }) => scalar ?? []),
  );
  const kept = new Set(["", ...current.map(({ text }) => text.toLowerCase())]);
  for (const holder of items.flatMap(holdersOf)) {
    for (const scalar of holder.scalars) {
      const isKept = kept.has(scalar.text.toLowerCase());
      if (isKept || reading.removals.allows(scalar.text, holder, scalar.origin.layer)) continue;
      const message = `This masking entry is displaced by another source.${culprit(holder, scalar)}`;
      const at = { origin: scalar.origin, path: holder.path };
      if (mayReplace) reading.problems.warn(at, `${message} Lists merge by index.`);
      else reading.problems.error(at, `${message} ${REMEDY}`);
    }
  }
}

function protectiveNameOf({ text }: Scalar, { catalog, types }: Reading): string | undefined {
  if (!isProtective(text)) return undefined;
  const roles = [ROLES.enricher, ROLES.formatter, ROLES.filter, ROLES.policy, ROLES.sink];
  const listing = roles.map((role) => catalog.findKnown(role, text.trim())).find(Boolean);
  const isOwn = /^\S+(?:#\w+|\.[cm]?[jt]s)$/.test(text) || types.has(typeNameOf(text).toLowerCase());
  return listing?.name ?? (isOwn ? text : undefined);
}

const entryOf = (nameAt: Setting): Setting =>
  NAME_KEYS.some((key) => sameName(key, nameAt.key)) ? (nameAt.parent as Setting) : nameAt;

/** It is in use where it stands, or it had no arguments and is in use elsewhere in its list. */
function survives(name: string, setting: Setting, reading: Reading): boolean {
  const entry = entryOf(setting);
  const hadArguments = entry !== setting && entry.children.some((child) => child !== setting);
  return [...reading.usedNames].some(
    (used) =>
      (used === setting || (!hadArguments && entryOf(used).parent === entry.parent)) &&
      used.scalar !== undefined &&
      protectiveNameOf(used.scalar, reading) === name,
  );
}

function culprit(setting: Setting, displaced: Scalar): string {
  const entry = entryOf(setting);
  const rivals = [entry, ...NAME_KEYS.flatMap((key) => entry.find(key) ?? [])].flatMap(
    ({ scalar }) => scalar ?? [],
  );
  const rival = rivals.find(({ origin }) => origin.layer !== displaced.origin.layer);
  if (rival !== undefined) return ` See ${rival.origin.place}.`;
  // What holds it may be what was displaced.
  return entry.parent === undefined ? "" : culprit(entry.parent, displaced);
}
