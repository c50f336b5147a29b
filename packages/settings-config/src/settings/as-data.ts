import { plainValueOf, type Setting } from "./setting.js";
import { expandVariables } from "./variables.js";

/** What files and objects say, for masking to learn secrets from. It reads the environment by itself. */
export function settingsAsData(root: Setting): Record<string, unknown> {
  const isVariable = ({ origin }: Setting): boolean => origin.place.startsWith("environment variable ");
  return Object.fromEntries(
    root.children
      .filter((section) => !section.descendants().every(isVariable))
      .map((section) => [section.key, plainValueOf(section, ({ text }) => expandVariables(text))]),
  );
}
