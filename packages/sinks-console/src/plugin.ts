import type { Plugin, PluginContext, PluginEntry, Theme, ThemeOptions } from "@hushlog/logger";
import {
  argsOf,
  COLOR_RULES_ARGUMENT,
  themeArguments,
  warnOfUnusedFormatter,
  withoutUnusedFormatter,
} from "@hushlog/logger/internal/plugins";
import { type ConsoleSinkArgs, consoleSink } from "./console-sink.js";
import { CONSOLE_SINK_ARGS } from "./console-sink.schema.js";
import { BUILT_IN_THEMES, type BuiltInTheme } from "./themes/built-in-themes.js";
import { AnsiConsoleTheme } from "./themes/serilog-themes.js";

function themeRow({
  name,
  members,
  namespace,
  description,
  theme,
}: BuiltInTheme): [string, PluginEntry<Theme>] {
  const aliases = [name, ...members.slice(1), ...members.map((member) => `${namespace}.${member}`)];
  return [members[0], { description, aliases, provides: ["theme"], create: theme }];
}

function warnOfUnusedArguments(args: ConsoleSinkArgs, context: PluginContext): void {
  warnOfUnusedFormatter(args, context);
  if (withoutUnusedFormatter(args).formatter === undefined) return;
  for (const name of ["colorRules", "colorWholeLine"] as const) {
    if (args[name])
      context.warn(`${name} does not apply to a formatter. Set it in the formatter's theme.`, name);
  }
}

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  sinks: {
    Console: {
      description: "Writes to stdout, in colour when that is a terminal.",
      args: argsOf(CONSOLE_SINK_ARGS, {
        colorRules: COLOR_RULES_ARGUMENT,
        syncRoot: { ignored: true, description: "Means nothing in Node." },
      }),
      check: warnOfUnusedArguments,
      create: (args: ConsoleSinkArgs) => consoleSink(withoutUnusedFormatter(args)),
    },
  },
  values: {
    AnsiConsoleTheme: {
      description: "A theme of your own, which may extend another.",
      aliases: ["Serilog.Sinks.SystemConsole.Themes.AnsiConsoleTheme"],
      provides: ["theme"],
      args: themeArguments("styles"),
      create: (args: ThemeOptions) => new AnsiConsoleTheme(args),
    },
    ...Object.fromEntries(BUILT_IN_THEMES.map(themeRow)),
  },
};
