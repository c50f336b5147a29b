import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { nodeProcess } from "@hushlog/logger/internal/runtime";

export interface Package {
  readonly folder: string;
  readonly manifest: Readonly<Record<string, unknown>>;
}

/** The nearest package at `within` (such as `node_modules/x`) of `folder` or of a folder above it. */
export function findPackage(folder: string, within = "."): Package | undefined {
  if (nodeProcess === undefined) return undefined;
  try {
    const text = readFileSync(join(folder, within, "package.json"), "utf8");
    return { folder: join(folder, within), manifest: Object(JSON.parse(text.replace(/^\ufeff/, ""))) };
  } catch {
    return dirname(folder) === folder ? undefined : findPackage(dirname(folder), within);
  }
}

/** The file that `import` would load, for a package that offers nothing to `require`. */
export function importTargetOf(specifier: string, folder: string): string | undefined {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(specifier) as RegExpExecArray;
  const found = findPackage(folder, `node_modules/${name}`);
  const exported = Object(found?.manifest.exports);
  const target = chooseCondition(exported[`.${subpath}`] ?? (subpath === "" ? exported : undefined));
  return found && target && join(found.folder, target);
}

function chooseCondition(target: unknown): string | undefined {
  if (typeof target === "string") return target;
  return Object.entries(Object(target))
    .filter(([condition]) => ["node", "import", "default"].includes(condition))
    .map(([, inner]) => chooseCondition(inner))
    .find(Boolean);
}

/** The module paths of the plugins of the app's direct dependencies: those with a `hushlog` field. */
export function discoverPlugins(folders: readonly string[]): { specifier: string; folder: string }[] {
  const found = new Map<string, { specifier: string; folder: string }>();
  for (const app of folders.flatMap((folder) => findPackage(folder) ?? [])) {
    const { dependencies, optionalDependencies, devDependencies } = app.manifest;
    for (const name of Object.keys(Object.assign({}, dependencies, optionalDependencies, devDependencies))) {
      const dependency = findPackage(app.folder, `node_modules/${name}`);
      const field = dependency?.manifest.hushlog;
      if (dependency === undefined || !field) continue;
      const path: unknown = typeof field === "string" ? field : Object(field).plugin;
      const specifier = typeof path === "string" ? join(dependency.folder, path) : name;
      found.set(dependency.folder, { specifier, folder: app.folder });
    }
  }
  return [...found.values()];
}
