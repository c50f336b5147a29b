export const ROLES = [
  "Text",
  "SecondaryText",
  "TertiaryText",
  "Invalid",
  "Null",
  "Name",
  "String",
  "Number",
  "Boolean",
  "Scalar",
  "LevelVerbose",
  "LevelDebug",
  "LevelInformation",
  "LevelWarning",
  "LevelError",
  "LevelFatal",
] as const;

/** A kind of text that a theme gives a style. */
export type ThemeRole = (typeof ROLES)[number];

const FIRST_LEVEL = ROLES.indexOf("LevelVerbose");

export function levelRole(rank: number): ThemeRole {
  return ROLES[FIRST_LEVEL + rank];
}
