import type { Plugin, PluginEntry } from "@hushlog/logger";
import { isSkippable } from "@hushlog/logger/internal/plugins";
import { sameName } from "../problems/unknown-key.js";
import { typeNameOf } from "./dotnet-names.js";
import { KINDS, type Kind, type Role } from "./kinds.js";
import type { Validator } from "./validator.js";

/** The names that need no `Using`. */
export interface BuiltIns {
  readonly plugin: Plugin;
  /** The validator of an entry's `Args`, if it was compiled when the package was built. */
  readonly validatorFor?: (kind: Kind, name: string, isEmpty: boolean) => Validator | undefined;
}

/** A plugin's entry, under its own name. */
export interface Listing {
  readonly kind: Kind;
  readonly name: string;
  readonly entry: PluginEntry<unknown>;
  readonly isBuiltIn: boolean;
}

type Wanted = Pick<Role, "kind" | "provides">;

/** All that configuration can name. */
export class Catalog {
  /** The first that has a name wins. */
  readonly #plugins: Plugin[];
  #discover: (() => Plugin[]) | undefined;

  /** `discover` reads the disk, so it runs only once a name is missing or skippable. It replaces no other. */
  constructor(
    readonly builtIns: BuiltIns,
    discover: () => Plugin[],
  ) {
    this.#plugins = [builtIns.plugin];
    this.#discover = discover;
  }

  add(plugin: Plugin): void {
    this.#plugins.unshift(plugin);
  }

  /** By name, alias or .NET type, or by the member of `Type::Member` alone. */
  findKnown(wanted: Wanted, written: string): Listing | undefined {
    const type = typeNameOf(written);
    const listings = this.listings(wanted);
    const named = listings.filter(({ name, entry }) =>
      [name, ...(entry.aliases ?? [])].some((each) => sameName(each, type)),
    );
    return (
      // An app may have a sink of its own under the name of one that is skippable.
      named.find(({ entry }) => !isSkippable(entry)) ??
      named[0] ??
      listings.find(({ name }) => name.toLowerCase().endsWith(`::${type.toLowerCase()}`))
    );
  }

  /** Like `findKnown`, but also looks among the app's dependencies. */
  find(wanted: Wanted, written: string): Listing | undefined {
    const known = this.findKnown(wanted, written);
    if ((known !== undefined && !isSkippable(known.entry)) || this.#discover === undefined) return known;
    this.#plugins.push(...this.#discover());
    this.#discover = undefined;
    return this.findKnown(wanted, written);
  }

  listings({ kind, provides }: Wanted): Listing[] {
    return this.#plugins.flatMap((plugin) =>
      Object.entries<PluginEntry<unknown>>(plugin[kind] ?? {})
        .filter(([, entry]) => provides === undefined || entry.provides?.includes(provides))
        .map(([name, entry]) => ({
          kind,
          name,
          entry,
          isBuiltIn: this.builtIns.plugin[kind]?.[name] === entry,
        })),
    );
  }

  names(wanted: Wanted): string[] {
    return this.listings(wanted).flatMap(({ name, entry }) => [name, ...(entry.aliases ?? [])]);
  }
}

/** The plugin that `value` is or exports. Throws the reason if there is none. */
export function pluginOf(value: unknown): Plugin {
  const plugin = Object(Object(value).plugin ?? value);
  const kinds = KINDS.filter((kind) => plugin[kind] !== undefined);
  if (kinds.length === 0 && (typeof value !== "object" || Object.keys(plugin).length > 0 || value === null)) {
    throw new TypeError(`A plugin must be an object with at least one of: ${KINDS.join(", ")}.`);
  }
  for (const kind of kinds) {
    for (const [name, entry] of Object.entries(Object(plugin[kind]))) {
      if (typeof Object(entry).create !== "function") {
        throw new TypeError(`The plugin's entry ${kind}.${name} must be an object with a create function.`);
      }
    }
  }
  return plugin;
}
