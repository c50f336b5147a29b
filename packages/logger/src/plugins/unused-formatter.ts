import type { Layout } from "../sinks/lines/layout.js";
import type { PluginContext } from "./plugin.js";

/** A file that Serilog accepts must load, and there the template wins. */
export function withoutUnusedFormatter<Args extends Layout>(args: Args): Args {
  return args.outputTemplate === undefined ? args : { ...args, formatter: undefined };
}

export function warnOfUnusedFormatter({ formatter, outputTemplate }: Layout, context: PluginContext): void {
  if (formatter !== undefined && outputTemplate !== undefined)
    context.warn("The formatter is not used, because outputTemplate is given too.", "formatter");
}
