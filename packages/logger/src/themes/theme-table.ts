import { ROLES, type ThemeRole } from "./roles.js";
import { Theme } from "./theme.js";

/**
 * Themes side by side: a row for each role and a column for each theme.
 * Returns a look-up that builds a theme on first use.
 */
export function themeTable<Name extends string>(
  names: readonly Name[],
  rows: () => Record<ThemeRole, readonly string[]>,
): (name: Name) => Theme {
  const themes = new Map<Name, Theme>();
  return (name) => {
    let theme = themes.get(name);
    if (theme === undefined) {
      const table = rows();
      const column = names.indexOf(name);
      theme = new Theme(Object.fromEntries(ROLES.map((role) => [role, sequencesOf(table[role][column])])));
      themes.set(name, theme);
    }
    return theme;
  };
}

/** A cell holds the parameters of its escape sequences, with a space between sequences. */
function sequencesOf(cell: string): string {
  return cell.replace(/(\S+) ?/g, "\x1b[$1m");
}
