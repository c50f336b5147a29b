import type { Plugin } from "@hushlog/logger";
import { type Reading, reasonOf } from "../binding/scope.js";
import { pluginOf } from "../catalog/catalog.js";
import { isAssemblyName, typeNameOf } from "../catalog/dotnet-names.js";
import { loadExport } from "../catalog/modules.js";
import { quoteName } from "../problems/secrets.js";
import { namedValues, type Setting } from "../settings/setting.js";

export function loadPlugin(modulePath: string, folder: string): Plugin {
  return pluginOf(loadExport(modulePath, folder, ["plugin", "default"]));
}

/** Reads `Using` and `Types`, which decide what the names in the other sections mean. */
export function readNames(section: Setting, reading: Reading): void {
  const using = section.find("Using");
  for (const setting of using === undefined ? [] : [using, ...namedValues(using).map(([, each]) => each)]) {
    const name = setting.scalar?.text.trim();
    if (!name) continue;
    try {
      if (isAssemblyName(name)) reading.assemblies.push(name);
      else reading.catalog.add(loadPlugin(name, setting.origin.folder));
    } catch (fault) {
      reading.problems.error(setting, `${quoteName(name)} could not be loaded. ${reasonOf(fault, reading)}`);
    }
  }
  for (const [type, setting] of namedValues(section.find("Types"))) {
    if (setting.scalar?.text) reading.types.set(typeNameOf(type.trim()).toLowerCase(), setting);
  }
}
