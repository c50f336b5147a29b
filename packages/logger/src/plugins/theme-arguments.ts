import { ROLES } from "../themes/roles.js";
import { MODES } from "../themes/style.js";
import type { ArgumentSchema } from "./plugin.js";
import { argsSchema, levelSchema } from "./schemas.js";

const color = (description: string): ArgumentSchema => ({ type: ["string", "integer"], description });

const STYLE: ArgumentSchema = {
  description: 'Words such as "bold White on Maroon", escape codes, or an object.',
  anyOf: [
    { type: "string" },
    argsSchema({
      foreground: color("The text's colour: a web colour name, #rrggbb, or 0 to 255."),
      background: color("The colour behind the text."),
      ...Object.fromEntries(
        Object.keys(MODES).map((mode) => [mode, { type: "boolean", description: `Turns on ${mode}.` }]),
      ),
    }),
  ],
};

export const COLOR_RULES_ARGUMENT: ArgumentSchema = {
  type: "array",
  description: "Colours for whole lines or single properties; the first rule that matches wins.",
  items: argsSchema(
    {
      style: STYLE,
      property: { type: "string", description: "The property to colour; without it, the whole line." },
      level: levelSchema("Only events of this level."),
      where: {
        type: "object",
        additionalProperties: { type: ["string", "number", "boolean", "null"] },
        description: "Only events whose properties have these values.",
      },
      when: { resolve: "filter", description: "Only events that this filter accepts." },
    },
    "style",
  ),
};

export const WHOLE_LINE_ARGUMENT: ArgumentSchema = {
  type: "boolean",
  default: false,
  description: "Gives the whole line the style of its level.",
};

/** The arguments of a theme written inline, whose styles are under `stylesKey`. */
export function themeArguments(stylesKey: "styles" | "ansiStyles"): ArgumentSchema {
  return argsSchema({
    [stylesKey]: {
      ...argsSchema(Object.fromEntries(ROLES.map((role) => [role, STYLE]))),
      aliases: [stylesKey === "styles" ? "ansiStyles" : "styles"],
      description: "A style for each role, such as Text, String or LevelError.",
    },
    baseTheme: { resolve: "theme", description: "The theme that gives whatever this one leaves out." },
    rules: COLOR_RULES_ARGUMENT,
    wholeLine: WHOLE_LINE_ARGUMENT,
  });
}
