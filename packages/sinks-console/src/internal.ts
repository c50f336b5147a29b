export { consoleFormatter } from "./formatting/console-formatter.js";
export { BUILT_IN_THEMES, themeNamed } from "./themes/built-in-themes.js";
