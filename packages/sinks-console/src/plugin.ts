import type { Plugin, PluginContext, PluginEntry, Theme, ThemeOptions } from "@hushlog/logger";
import {
  argsSchema,
  COLOR_RULES_ARGUMENT,
  FORMAT_PROVIDER_ARGUMENT,
  levelSchema,
  themeArguments,
  WHOLE_LINE_ARGUMENT,
  warnOfUnusedFormatter,
  withoutUnusedFormatter,
} from "@hushlog/logger/internal/plugins";
import { type ConsoleSinkArgs, consoleSink } from "./console-sink.js";
import { DEFAULT_OUTPUT_TEMPLATE } from "./formatting/console-formatter.js";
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
      args: argsSchema({
        outputTemplate: {
          type: "string",
          default: DEFAULT_OUTPUT_TEMPLATE,
          description: "The layout of each event.",
        },
        formatter: {
          resolve: "formatter",
          description: "Formats events in place of outputTemplate and theme.",
        },
        formatProvider: FORMAT_PROVIDER_ARGUMENT,
        theme: {
          resolve: "theme",
          defaultType: "AnsiConsoleTheme",
          default: "SystemConsoleTheme::Literate",
          description: "The colours: a theme's name, a module path, or a theme written inline.",
        },
        applyThemeToRedirectedOutput: {
          type: "boolean",
          default: false,
          description: "Writes colour codes to a pipe or a file too.",
        },
        colorRules: COLOR_RULES_ARGUMENT,
        colorWholeLine: WHOLE_LINE_ARGUMENT,
        standardErrorFromLevel: levelSchema("Events of this level and above go to stderr."),
        buffered: {
          type: "boolean",
          default: false,
          description: "Holds lines until 64 KB, 100 ms, an Error or Fatal event, a flush or exit.",
        },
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
