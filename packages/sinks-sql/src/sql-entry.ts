import type { ArgumentSchema, PluginContext, PluginEntry, Sink } from "@hushlog/logger";
import { skippable } from "@hushlog/logger/internal/plugins";

interface SqlEntry<Args> {
  readonly description: string;
  readonly args: ArgumentSchema;
  /** Checks the arguments, and gives what opens the sink. */
  plan(args: Args, context: PluginContext): () => Sink;
}

export const TEXT: ArgumentSchema = { type: "string" };
export const FLAG: ArgumentSchema = { type: "boolean" };
export const WHOLE: ArgumentSchema = { type: "integer" };
/** An argument of the .NET sink that means nothing in Node. */
export const IGNORED: ArgumentSchema = { ignored: true, description: "Has no effect." };

/** A SQL sink's row in the plugin. */
export function sqlEntry<Args extends { connectionString: string }>(
  entry: SqlEntry<Args>,
): PluginEntry<Sink> {
  const plan = (args: Args, context: PluginContext): (() => Sink) =>
    entry.plan({ ...args, connectionString: lookUp(args.connectionString, context) }, context);
  return skippable({
    description: entry.description,
    args: entry.args,
    deliversLater: true,
    check: (args: Args, context) => void plan(args, context),
    // `check` has given the warnings.
    create: (args: Args, context) => plan(args, { ...context, warn() {} })(),
  });
}

/** As in Serilog, what is no connection string is the name of one. */
function lookUp(nameOrText: string, context: PluginContext): string {
  if (/=|:\/\//.test(nameOrText)) return nameOrText;
  const found = nameOrText && context.configuration(`ConnectionStrings:${nameOrText}`);
  if (typeof found === "string" && found !== "") return found;
  throw new RangeError("connectionString is neither a connection string nor a name in ConnectionStrings.");
}
