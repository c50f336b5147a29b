import { type ColorRule, prepareRule } from "./color-rules.js";
import { ROLES, type ThemeRole } from "./roles.js";
import { type Style, styleCodes } from "./style.js";

/** A style for some or all of the roles. */
export type ThemeStyles = { readonly [Role in ThemeRole]?: Style | undefined };

/** What a theme is made of. */
export interface ThemeOptions {
  /** Gives whatever this theme leaves out. */
  readonly baseTheme?: Theme | undefined;
  readonly styles?: ThemeStyles | undefined;
  /** The first rule that matches wins, and these come before those of `baseTheme`. */
  readonly rules?: readonly ColorRule[] | undefined;
  /** Gives a line that no rule colours the style of its level, from end to end. */
  readonly wholeLine?: boolean | undefined;
}

const OPTIONS = ["baseTheme", "styles", "rules", "wholeLine"];

/** The colours of text output. Any theme serves both the console and expression templates. */
export class Theme {
  /** The escape codes of each role that has a style. */
  readonly styles: { readonly [Role in ThemeRole]?: string };
  readonly rules: readonly ColorRule[];
  readonly wholeLine: boolean;

  /** Takes options, or just the styles. Throws when a role, colour or rule is not valid. */
  constructor(given: ThemeOptions | ThemeStyles = {}) {
    if (typeof given !== "object" || given === null)
      throw new TypeError("A theme is one such as AnsiConsoleTheme.Code, or an object of styles by role.");
    const { baseTheme, styles, rules, wholeLine, ...looseStyles } = given as ThemeOptions;
    const base = baseTheme && new Theme(baseTheme);
    this.styles = Object.freeze({
      ...base?.styles,
      ...codesByRole(styles ?? {}),
      ...codesByRole(looseStyles),
    });
    this.rules = Object.freeze([...(rules ?? []), ...(base?.rules ?? [])]);
    this.wholeLine = wholeLine ?? base?.wholeLine ?? false;
    this.rules.forEach(prepareRule);
  }

  /** A new theme: this one with other styles, or with more rules. */
  extend(changes: ThemeStyles | Omit<ThemeOptions, "baseTheme">): Theme {
    return new Theme({ ...changes, baseTheme: this });
  }
}

function codesByRole(styles: ThemeStyles): Record<string, string> {
  const codes: Record<string, string> = {};
  for (const [key, style] of Object.entries(styles)) {
    const role = ROLES.find((name) => name.toLowerCase() === key.toLowerCase());
    if (role === undefined)
      throw new TypeError(`"${key}" is not part of a theme. Use ${[...OPTIONS, ...ROLES].join(", ")}.`);
    if (style !== undefined) codes[role] = styleCodes(style);
  }
  return codes;
}
