import { type Formatter, Theme } from "@hushlog/logger";
import { colorDepth, type StandardStream } from "@hushlog/logger/internal/themes";
import type { ConsoleSinkArgs } from "../console-sink.js";
import { themeNamed } from "../themes/built-in-themes.js";
import { SystemConsoleTheme } from "../themes/serilog-themes.js";
import { consoleFormatter } from "./console-formatter.js";

/** The sink's output template, in as much of its theme as `stream` can show. */
export function themedFormatter(args: ConsoleSinkArgs, stream: StandardStream): Formatter {
  const { outputTemplate, formatProvider, theme } = args;
  const baseTheme = typeof theme === "string" ? themeNamed(theme) : (theme ?? SystemConsoleTheme.Literate);
  return consoleFormatter({
    outputTemplate,
    formatProvider,
    theme: new Theme({ baseTheme, rules: args.colorRules, wholeLine: args.colorWholeLine }),
    depth: colorDepth(stream, args.applyThemeToRedirectedOutput),
  });
}
