import type { Formatter } from "../../formatting/formatter.js";
import type { PluginContext } from "../../plugins/plugin.js";

/** The two ways to say what a line looks like. */
interface Layout {
  readonly outputTemplate?: string | undefined;
  readonly formatter?: Formatter | undefined;
}

/** For set-up code. Neither may win silently, because the formatter may be the one that hides data. */
export function chosenFormatter({ formatter, outputTemplate }: Layout): Formatter | undefined {
  if (formatter === undefined) return undefined;
  if (outputTemplate !== undefined) throw new TypeError("Give either formatter or outputTemplate, not both.");
  if (typeof formatter?.format === "function") return formatter;
  throw new TypeError(
    "formatter must be an object with a format method, such as new CompactJsonFormatter().",
  );
}

/** A file that Serilog accepts must load, and there the template wins. */
export function withoutUnusedFormatter<Args extends Layout>(args: Args): Args {
  return args.outputTemplate === undefined ? args : { ...args, formatter: undefined };
}

export function warnOfUnusedFormatter({ formatter, outputTemplate }: Layout, context: PluginContext): void {
  if (formatter !== undefined && outputTemplate !== undefined)
    context.warn("The formatter is not used, because outputTemplate is given too.", "formatter");
}
