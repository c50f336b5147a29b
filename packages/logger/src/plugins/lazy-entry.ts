import type { PluginEntry } from "./plugin.js";

const MEMBERS = ["description", "args", "deliversLater", "check", "isSkippable"];

/** An entry that is made when configuration first names it, so that other apps never load its schema. */
export function lazyEntry<Product>(
  make: () => PluginEntry<Product>,
  aliases?: readonly string[],
): PluginEntry<Product> {
  let made: PluginEntry<Product> | undefined;
  const entry = (): PluginEntry<Product> => {
    made ??= make();
    return made;
  };
  const lazy: PluginEntry<Product> = { aliases, create: (args, context) => entry().create(args, context) };
  for (const name of MEMBERS)
    Object.defineProperty(lazy, name, { enumerable: true, get: () => Reflect.get(entry(), name) });
  return lazy;
}
