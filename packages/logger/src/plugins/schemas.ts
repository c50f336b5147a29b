import { MINIMUM_LEVELS } from "../events/levels.js";
import type { ArgumentSchema, Plugin } from "./plugin.js";

/** The schema of an entry's `Args`. */
export function argsSchema(
  properties: Record<string, ArgumentSchema>,
  ...required: string[]
): ArgumentSchema {
  return { type: "object", properties, ...(required.length > 0 && { required }) };
}

export function levelSchema(description: string): ArgumentSchema {
  return { type: "string", enum: MINIMUM_LEVELS, description };
}

export function timeSpanSchema(description: string): ArgumentSchema {
  return { type: "string", format: "time-span", description };
}

/** One plugin with the entries of all; of two with one name, the later wins. */
export function mergePlugins(...plugins: Plugin[]): Plugin {
  const merged: Record<string, object> = {};
  for (const [kind, table] of plugins.flatMap((plugin) => Object.entries(plugin))) {
    merged[kind] = { ...merged[kind], ...table };
  }
  return merged;
}
