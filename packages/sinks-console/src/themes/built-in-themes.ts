import type { Theme } from "@hushlog/logger";
import { AnsiConsoleTheme, ConsoleTheme, SystemConsoleTheme } from "./serilog-themes.js";
import { CustomConsoleTheme } from "./true-color-themes.js";

export interface BuiltInTheme {
  /** The shortest name that configuration and the command know it by. */
  readonly name: string;
  /** Its .NET members, such as `AnsiConsoleTheme::Code`. */
  readonly members: readonly string[];
  readonly namespace: string;
  readonly background: "dark" | "light" | "any";
  readonly description: string;
  theme(): Theme;
}

const SERILOG = "Serilog.Sinks.SystemConsole.Themes";
const TRUE_COLOR = "Serilog.Sinks.Console.Themes";

export const BUILT_IN_THEMES: readonly BuiltInTheme[] = [
  {
    name: "Literate",
    members: ["AnsiConsoleTheme::Literate"],
    namespace: SERILOG,
    background: "dark",
    description: "Bright colours by a value's type; 256 colours.",
    theme: () => AnsiConsoleTheme.Literate,
  },
  {
    name: "Code",
    members: ["AnsiConsoleTheme::Code"],
    namespace: SERILOG,
    background: "dark",
    description: "Soft colours like a code editor's; 256 colours.",
    theme: () => AnsiConsoleTheme.Code,
  },
  {
    name: "Grayscale",
    members: ["AnsiConsoleTheme::Grayscale"],
    namespace: SERILOG,
    background: "dark",
    description: "White and greys.",
    theme: () => AnsiConsoleTheme.Grayscale,
  },
  {
    name: "Sixteen",
    members: ["AnsiConsoleTheme::Sixteen"],
    namespace: SERILOG,
    background: "any",
    description: "The terminal's own 16 colours.",
    theme: () => AnsiConsoleTheme.Sixteen,
  },
  {
    name: "Dark",
    members: ["CustomConsoleTheme::Dark", "CustomTemplateTheme::Dark"],
    namespace: TRUE_COLOR,
    background: "dark",
    description: "True colour for a dark background.",
    theme: () => CustomConsoleTheme.Dark,
  },
  {
    name: "Light",
    members: ["CustomConsoleTheme::Light", "CustomTemplateTheme::Light"],
    namespace: TRUE_COLOR,
    background: "light",
    description: "True colour for a light background.",
    theme: () => CustomConsoleTheme.Light,
  },
  {
    name: "SystemLiterate",
    members: ["SystemConsoleTheme::Literate"],
    namespace: SERILOG,
    background: "dark",
    description: "Literate in 16 colours; the console's default.",
    theme: () => SystemConsoleTheme.Literate,
  },
  {
    name: "SystemGrayscale",
    members: ["SystemConsoleTheme::Grayscale"],
    namespace: SERILOG,
    background: "dark",
    description: "Grayscale in 16 colours.",
    theme: () => SystemConsoleTheme.Grayscale,
  },
  {
    name: "Colored",
    members: ["SystemConsoleTheme::Colored"],
    namespace: SERILOG,
    background: "dark",
    description: "Levels on coloured backgrounds; 16 colours.",
    theme: () => SystemConsoleTheme.Colored,
  },
  {
    name: "None",
    members: ["ConsoleTheme::None"],
    namespace: SERILOG,
    background: "any",
    description: "No colours.",
    theme: () => ConsoleTheme.None,
  },
];

/** The built-in theme of a name such as `Code` or `AnsiConsoleTheme::Code`, in any letter case. */
export function themeNamed(wanted: string): Theme {
  const found = BUILT_IN_THEMES.find(({ name, members }) =>
    [name, ...members].some((known) => known.toLowerCase() === wanted.toLowerCase()),
  );
  if (found !== undefined) return found.theme();
  const names = BUILT_IN_THEMES.map(({ name }) => name).join(", ");
  throw new RangeError(`"${wanted}" is not a theme. Use one of ${names}.`);
}
