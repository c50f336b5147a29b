import type { Plugin } from "@hushlog/logger";
import { builtInTables } from "./settings.js";

const KINDS: Record<keyof Plugin, true> = {
  sinks: true,
  enrichers: true,
  filters: true,
  filterSwitches: true,
  destructuringPolicies: true,
  formatters: true,
  maskingOperators: true,
  values: true,
};

function tablesOnDemand(): Plugin {
  const tables = {};
  for (const kind of Object.keys(KINDS) as (keyof Plugin)[])
    Object.defineProperty(tables, kind, {
      enumerable: true,
      configurable: true,
      get: () => builtInTables()[kind],
    });
  return tables;
}

/** Every built-in name that configuration knows. */
export const plugin: Plugin = /* @__PURE__ */ tablesOnDemand();
