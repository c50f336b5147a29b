export { type ConsoleSinkArgs, consoleSink } from "./console-sink.js";
export { plugin } from "./plugin.js";
export { AnsiConsoleTheme, ConsoleTheme, SystemConsoleTheme } from "./themes/serilog-themes.js";
export { ThemeStyle, type ThemeStyleBuilder } from "./themes/theme-style.js";
export { CustomConsoleTheme, CustomTemplateTheme, type ThemePalette } from "./themes/true-color-themes.js";
