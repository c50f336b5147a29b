import type { EventRecord } from "../events/event-record.js";
import type { ColorDepth } from "./color-depth.js";
import { prepareRule } from "./color-rules.js";
import { levelRole, ROLES, type ThemeRole } from "./roles.js";
import { setsForeground, stepDown } from "./step-down.js";
import { Theme } from "./theme.js";

/** Applies a theme to the pieces of one event's text. */
export interface Painter {
  paint(role: ThemeRole, text: string): string;
  /** The painter for one property's value, which a rule may colour. */
  forProperty(name: string): Painter;
  /** The last step, for the whole entry. */
  finish(entry: string): string;
}

type Codes = Readonly<Record<ThemeRole, string>>;

const RESET = "\x1b[0m";

export const PLAIN: Painter = {
  paint: (_, text) => text,
  forProperty: () => PLAIN,
  finish: (entry) => entry,
};

/**
 * For set-up code: gives the painter of each event, and throws when `given` is not a theme.
 * Serilog's console resets after `every` piece, and its templates only after a `styled` one.
 */
export function painters(
  given: Theme | undefined,
  depth: ColorDepth,
  resets: "every" | "styled",
): (event: EventRecord) => Painter {
  const theme = new Theme(given);
  if (depth === 0) return () => PLAIN;
  const styles = byRole((role) => stepDown(theme.styles[role] ?? "", depth));
  const hasStyles = Object.keys(theme.styles).length > 0;
  const endings = byRole((role) => (role in theme.styles || (resets === "every" && hasStyles) ? RESET : ""));
  const usual = hasStyles ? new ThemePainter(styles, endings, "") : PLAIN;
  if (theme.rules.length === 0 && !theme.wholeLine) return () => usual;

  const rules = theme.rules.map(prepareRule).map((rule) => ({ ...rule, codes: stepDown(rule.codes, depth) }));
  const lineRules = rules.filter((rule) => rule.property === undefined);
  const propertyRules = rules.filter((rule) => rule.property !== undefined);
  // Both caches hold at most one painter for each pair of the theme's own styles.
  const linePainter = memoized((line) => (line === "" ? usual : paintedLine(styles, line)));
  const propertyPainter = memoized((line) =>
    memoized(
      (codes) =>
        new ThemePainter(
          byRole(() => codes),
          byRole(() => RESET + line),
          "",
        ),
    ),
  );
  return (event) => {
    const line =
      lineRules.find((rule) => rule.matches(event))?.codes ??
      (theme.wholeLine ? styles[levelRole(event.rank)] : "");
    const painter = linePainter(line);
    if (propertyRules.length === 0) return painter;
    return withProperties(painter, (name) => {
      const rule = propertyRules.find((rule) => rule.property === name && rule.matches(event));
      return rule && propertyPainter(line)(rule.codes);
    });
  };
}

class ThemePainter implements Painter {
  constructor(
    readonly openings: Codes,
    readonly endings: Codes,
    readonly line: string,
  ) {}

  paint(role: ThemeRole, text: string): string {
    return this.openings[role] + text + this.endings[role];
  }

  forProperty(): Painter {
    return this;
  }

  /** Each row is styled by itself, so that a background never runs on into the next. */
  finish(entry: string): string {
    if (this.line === "") return entry;
    return entry.replace(/[^\n]+/g, (row) => this.line + row + RESET);
  }
}

/** A line with a text colour of its own replaces the theme's colours; any other lies beneath them. */
function paintedLine(styles: Codes, line: string): Painter {
  const keepsColors = !setsForeground(line);
  const openings = byRole((role) => (keepsColors ? styles[role] : ""));
  return new ThemePainter(
    openings,
    byRole((role) => openings[role] && RESET + line),
    line,
  );
}

function withProperties(painter: Painter, find: (name: string) => Painter | undefined): Painter {
  const ruled: Painter = {
    paint: (role, text) => painter.paint(role, text),
    forProperty(name) {
      const own = find(name);
      return own === undefined ? ruled : withProperties(own, find);
    },
    finish: (entry) => painter.finish(entry),
  };
  return ruled;
}

function byRole(codesOf: (role: ThemeRole) => string): Codes {
  return Object.fromEntries(ROLES.map((role) => [role, codesOf(role)])) as Codes;
}

function memoized<Result>(make: (codes: string) => Result): (codes: string) => Result {
  const results = new Map<string, Result>();
  return (codes) => results.get(codes) ?? (results.set(codes, make(codes)).get(codes) as Result);
}
