import { Theme, type ThemeOptions, type ThemeStyles } from "@hushlog/logger";
import { sharedTheme } from "@hushlog/logger/internal/themes";

/** What a template theme is made of. */
export interface TemplateThemeOptions extends ThemeOptions {
  /** Serilog's name for `styles`. */
  readonly ansiStyles?: ThemeStyles | undefined;
}

/** A theme under the names that Serilog gives it for templates. Any console theme serves as well. */
export class TemplateTheme extends Theme {
  /** 256 colours, after Visual Studio Code's. */
  static get Code(): Theme {
    return sharedTheme("Code");
  }

  /** Grey, black and white. */
  static get Grayscale(): Theme {
    return sharedTheme("Grayscale");
  }

  /** 256 colours, with a colour for each type of value. */
  static get Literate(): Theme {
    return sharedTheme("Literate");
  }

  /** Takes options, or just the styles. */
  constructor(given: TemplateThemeOptions | ThemeStyles = {}) {
    const { ansiStyles, ...options } = given as TemplateThemeOptions;
    super({ ...options, styles: { ...options.styles, ...ansiStyles } });
  }
}
