import { sameName } from "../problems/unknown-key.js";
import type { Kind } from "./kinds.js";
import { isModulePath } from "./modules.js";

/** What files shared with a .NET service often name, and Node has no use or no counterpart for. */
export const DOTNET_ONLY: Partial<Record<Kind, readonly string[]>> = {
  sinks: [
    "MSSqlServer",
    "Debug",
    "Hangfire",
    "EventLog",
    "Trace",

    "PostgreSQL",
    "MySQL",
    "MariaDB",
    "SQLite",
    "MongoDB",
    "Email",
    "Sentry",
    "GrafanaLoki",
    "Graylog",
    "Http",
    "Map",
    "AzureBlobStorage",
    "AzureTableStorage",
  ],
  enrichers: [
    "WithHangfireContext",
    "WithDemystifiedStackTraces",
    "WithAssemblyName",
    "WithAssemblyVersion",
    "WithClientAgent",
  ],
};

const STAND_IN_FORMATTERS: Readonly<Record<string, string>> = {
  ecstextformatter: "EcsTextFormatter",
  elasticsearchjsonformatter: "ElasticsearchJsonFormatter",
};

/** The formatter that writes in the place of one of its name from another namespace. */
export function standInFormatter(type: string): string | undefined {
  const name = typeNameOf(type).toLowerCase().replace(/^.*\./, "");
  return Object.hasOwn(STAND_IN_FORMATTERS, name) ? STAND_IN_FORMATTERS[name] : undefined;
}

/** `Type::Member, Assembly, Version=1` gives `Type::Member`. */
export function typeNameOf(written: string): string {
  return isModulePath(written) ? written : written.replace(/\s*,[^:]*/, "");
}

export function isAssemblyName(name: string): boolean {
  return !isModulePath(name) && /^(?:[A-Z]|serilog(?:\.|$))/.test(name);
}

/** Whether `name` is the method of a .NET package, as `Pager` is of `Acme.Sinks.Pager`. */
export function isDotnetOnly(kind: Kind, name: string, assemblies: readonly string[]): boolean {
  if (DOTNET_ONLY[kind] === undefined) return false;
  const endings = assemblies.map((assembly) => typeNameOf(assembly).replace(/^.*\./, ""));
  const names = [...DOTNET_ONLY[kind], ...endings, ...endings.map((ending) => `With${ending}`)];
  return names.some((each) => sameName(each, name));
}
