import { dirname, resolve } from "node:path";
import { nodeProcess } from "@hushlog/logger/internal/runtime";
import { Setting } from "../settings/setting.js";
import { layVariables } from "../settings/variables.js";
import { overlayOf, type SettingsFiles } from "./files.js";
import { isUrl, layObject } from "./object-source.js";

/** A settings file, an object of the same shape, or a list of them. Objects are laid over all else. */
export type ConfigurationSource = string | URL | object | readonly (string | URL | object)[];

/** The sources, settled once, so that a later change of the working directory does not move them. */
export interface Sources {
  readonly paths: readonly string[];
  readonly objects: readonly object[];
  /** Where the module paths of variables and objects start: beside the first file. */
  readonly folder: string;
}

export function settleSources(source: ConfigurationSource): Sources {
  const paths: string[] = [];
  const objects: object[] = [];
  for (const each of [source].flat() as unknown[]) {
    if (nodeProcess === undefined && (isUrl(each) || typeof each === "string"))
      throw new TypeError(
        "This runtime has no files. Give ReadFrom.configuration the settings as an object, such as an imported appsettings.json.",
      );
    if (isUrl(each)) paths.push(process.getBuiltinModule("node:url").fileURLToPath(each.href));
    else if (typeof each === "string" && each !== "") paths.push(resolve(each));
    else if (typeof each === "object" && each !== null && !Array.isArray(each)) objects.push(each);
    else throw new TypeError("ReadFrom.configuration needs a file path, an object, or a list of them.");
  }
  return { paths, objects, folder: paths.length > 0 ? dirname(paths[0]) : process.cwd() };
}

/** Each file and its environment's overlay, then the variables, then the objects. */
export function laySources(sources: Sources, environment: string, files: SettingsFiles): Setting {
  const { paths, objects, folder } = sources;
  const root = new Setting("", undefined, { layer: 0, place: "", folder });
  for (const path of paths) {
    files.lay(root, path, false);
    const overlay = overlayOf(path, environment);
    const isListed = paths.some((listed) => listed.toLowerCase() === overlay.toLowerCase());
    if (!isListed) files.lay(root, overlay, true);
  }
  files.withinLimits(() => {
    layVariables(root, { layer: files.nextLayer(), folder });
    for (const object of objects) {
      layObject(root, object, { layer: files.nextLayer(), place: "configuration object", folder });
    }
  });
  return root;
}
