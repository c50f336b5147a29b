import { Theme, type ThemeRole } from "@hushlog/logger";
import { ThemeStyle } from "./theme-style.js";

/** The web colour names of a true-colour theme. Error and Fatal have a background too. */
export type ThemePalette = Readonly<
  Record<
    | Exclude<ThemeRole, "LevelError" | "LevelFatal">
    | `Level${"Error" | "Fatal"}${"Foreground" | "Background"}`,
    string
  >
>;

const ALARM_COLORS = {
  LevelErrorForeground: "GhostWhite",
  LevelErrorBackground: "Maroon",
  LevelFatalForeground: "White",
  LevelFatalBackground: "Red",
};

const DARK_COLORS: ThemePalette = Object.freeze({
  Text: "GhostWhite",
  SecondaryText: "DarkGray",
  TertiaryText: "DimGray",
  Invalid: "Khaki",
  Null: "MediumTurquoise",
  Name: "DarkGray",
  String: "CadetBlue",
  Number: "HotPink",
  Boolean: "MediumTurquoise",
  Scalar: "MediumPurple",
  LevelVerbose: "SlateGray",
  LevelDebug: "CadetBlue",
  LevelInformation: "SkyBlue",
  LevelWarning: "Orange",
  ...ALARM_COLORS,
});

const LIGHT_COLORS: ThemePalette = Object.freeze({
  Text: "Black",
  SecondaryText: "DimGray",
  TertiaryText: "Gray",
  Invalid: "DarkGoldenrod",
  Null: "DarkCyan",
  Name: "DimGray",
  String: "MidnightBlue",
  Number: "DarkMagenta",
  Boolean: "DarkCyan",
  Scalar: "Indigo",
  LevelVerbose: "Gray",
  LevelDebug: "SteelBlue",
  LevelInformation: "DodgerBlue",
  LevelWarning: "DarkOrange",
  ...ALARM_COLORS,
});

let dark: Theme | undefined;
let light: Theme | undefined;

/** The true-colour themes, and their palettes. */
export const CustomConsoleTheme = {
  /** For a dark background. */
  get Dark(): Theme {
    dark ??= themeOf(DARK_COLORS);
    return dark;
  },
  /** For a light background. */
  get Light(): Theme {
    light ??= themeOf(LIGHT_COLORS);
    return light;
  },
  /** The palette of `Dark`. */
  DarkColors: DARK_COLORS,
  /** The palette of `Light`. */
  LightColors: LIGHT_COLORS,
};

/** The true-colour themes, under the name that .NET gives them for expression templates. */
export const CustomTemplateTheme: { readonly Dark: Theme; readonly Light: Theme } = CustomConsoleTheme;

function themeOf(palette: ThemePalette): Theme {
  const {
    LevelErrorForeground,
    LevelErrorBackground,
    LevelFatalForeground,
    LevelFatalBackground,
    ...styles
  } = palette;
  return new Theme({
    ...styles,
    LevelError: ThemeStyle.style(LevelErrorForeground, LevelErrorBackground),
    LevelFatal: ThemeStyle.bold().style(LevelFatalForeground, LevelFatalBackground),
  });
}
