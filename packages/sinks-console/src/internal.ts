export { consoleFormatter } from "./formatting/console-formatter.js";
export { standardStreamsSink } from "./output/standard-streams-sink.js";
export { BUILT_IN_THEMES, themeNamed } from "./themes/built-in-themes.js";
