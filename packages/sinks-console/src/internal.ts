export { type ConsoleFormatterOptions, consoleFormatter } from "./formatting/console-formatter.js";
export { BUILT_IN_THEMES, type BuiltInTheme, themeNamed } from "./themes/built-in-themes.js";
