import type { ArgumentSchema, PluginEntry, Sink } from "@hushlog/logger";
import { argsOf } from "@hushlog/logger/internal/plugins";
import type { DeclaredArguments } from "@hushlog/logger/internal/runtime";
import type { SinkPlan } from "./remote-sink.js";
import type { Warn } from "./skipped-sink.js";

interface RemoteEntry<Args> {
  readonly description: string;
  readonly args: DeclaredArguments;
  /** More keywords for arguments that a settings file spells in its own way. */
  readonly inFiles?: Readonly<Record<string, ArgumentSchema>>;
  /** Arguments of the .NET sink that we lack, each with a sentence on what happens in its place. */
  readonly unsupported?: Readonly<Record<string, string>>;
  plan(args: Args, warn: Warn): SinkPlan;
}

/** An argument of the .NET sink that means nothing in Node. */
export const IGNORED: ArgumentSchema = { ignored: true, description: "Has no effect." };

/** A remote sink's row in the plugin. */
export function remoteEntry<Args extends object>(entry: RemoteEntry<Args>): PluginEntry<Sink> {
  const { description, unsupported = {}, plan } = entry;
  const lacking = Object.entries(unsupported).map(([name, instead]) => [
    name,
    // A proxy's address, for one, may hold a password.
    { raw: true, secret: true, description: `Not supported: gives a warning. ${instead}` },
  ]);
  return {
    description,
    deliversLater: true,
    args: argsOf(entry.args, { ...entry.inFiles, ...Object.fromEntries(lacking) }),
    check(args: Args, context) {
      for (const [name, value] of Object.entries(args)) {
        // An argument that is switched off asks for nothing that we lack.
        const isOff = !value || (typeof value === "string" && value.toLowerCase() === "false");
        if (isOff || !Object.hasOwn(unsupported, name)) continue;
        context.warn(`${name} is not supported, and is ignored. ${unsupported[name]}`, name);
      }
      plan(args, (message, argument) => context.warn(message, argument));
    },
    // `check` has given the warnings.
    create: (args: Args) => plan(args, () => {})(),
  };
}
