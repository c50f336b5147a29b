import { Theme } from "@hushlog/logger";
import { sharedTheme, themeTable } from "@hushlog/logger/internal/themes";

const basicTheme = themeTable(["Sixteen", "Literate", "Grayscale", "Colored"], () => ({
  Text: ["", "97", "97", "37"],
  SecondaryText: ["", "37", "37", "90"],
  TertiaryText: ["", "90", "90", "90"],
  Invalid: ["33", "93", "97 100", "93"],
  Null: ["34", "94", "97", "97"],
  Name: ["", "37", "37", "97"],
  String: ["36", "96", "97", "97"],
  Number: ["35", "95", "97", "97"],
  Boolean: ["34", "94", "97", "97"],
  Scalar: ["32", "92", "97", "97"],
  LevelVerbose: ["", "37", "90", "37 100"],
  LevelDebug: ["1", "37", "90", "97 100"],
  LevelInformation: ["36;1", "97", "97", "97 104"],
  LevelWarning: ["33;1", "93", "97 100", "90 103"],
  LevelError: ["31;1", "97 101", "30 107", "97 101"],
  LevelFatal: ["31;1", "97 101", "30 107", "97 101"],
}));

/** Serilog's themes of escape codes. Construct one for a theme of your own. */
export class AnsiConsoleTheme extends Theme {
  /** Soft colours like a code editor's, for a dark background. */
  static get Code(): Theme {
    return sharedTheme("Code");
  }

  /** White and greys, for a dark background. */
  static get Grayscale(): Theme {
    return sharedTheme("Grayscale");
  }

  /** Bright colours by a value's type, for a dark background. */
  static get Literate(): Theme {
    return sharedTheme("Literate");
  }

  /** The terminal's own 16 colours, for a dark or a light background. */
  static get Sixteen(): Theme {
    return basicTheme("Sixteen");
  }
}

/** Serilog's themes in the terminal's own 16 colours, for a dark background. */
export const SystemConsoleTheme = {
  /** Levels on coloured backgrounds. */
  get Colored(): Theme {
    return basicTheme("Colored");
  },
  /** White and greys. */
  get Grayscale(): Theme {
    return basicTheme("Grayscale");
  },
  /** Colours by a value's type. The console's default. */
  get Literate(): Theme {
    return basicTheme("Literate");
  },
};

/** Holds the theme that has no colours. */
export const ConsoleTheme: { readonly None: Theme } = { None: new Theme() };
