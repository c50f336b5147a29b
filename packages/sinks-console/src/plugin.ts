import type { Plugin, PluginContext, PluginEntry, Sink, Theme, ThemeOptions } from "@hushlog/logger";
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
import { AnsiConsoleTheme, SystemConsoleTheme } from "./themes/serilog-themes.js";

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

/** One of Serilog's older console packages, which is `Console` with a layout and a theme of its own. */
function olderConsole(outputTemplate: string, theme: "Literate" | "Colored"): PluginEntry<Sink> {
  const { formatProvider, standardErrorFromLevel } = CONSOLE_SINK_ARGS;
  return {
    description: `Console with the theme SystemConsoleTheme::${theme}, as an older package of Serilog named it.`,
    args: argsOf({
      outputTemplate: { ...CONSOLE_SINK_ARGS.outputTemplate, default: outputTemplate },
      formatProvider,
      standardErrorFromLevel,
    }),
    create: (args: ConsoleSinkArgs) =>
      consoleSink({ outputTemplate, theme: SystemConsoleTheme[theme], ...args }),
  };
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
    LiterateConsole: olderConsole(
      "[{Timestamp:HH:mm:ss} {Level:u3}] {Message}{NewLine}{Exception}",
      "Literate",
    ),
    ColoredConsole: olderConsole(
      "{Timestamp:yyyy-MM-dd HH:mm:ss} [{Level}] {Message}{NewLine}{Exception}",
      "Colored",
    ),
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
