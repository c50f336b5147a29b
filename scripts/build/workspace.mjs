import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const packageFolders = readdirSync(`${root}packages`).map((name) => `packages/${name}`);

/**
 * A package's entries, as pairs of a name in `dist` and a source file without its ending. Those under
 * `internal` are what the other packages of this repository may use beyond the public names.
 */
export function entriesOf(folder) {
  const layers = readdirSync(`${root}${folder}/src`).map((layer) => [`internal/${layer}`, `${layer}/index`]);
  return [["index", "index"], ["internal", "internal"], ...layers].filter(([, source]) =>
    existsSync(`${root}${folder}/src/${source}.ts`),
  );
}

/** An ES module cannot load a dependency both lazily and synchronously, so a file of this kind does it. */
export const isLoader = (path) => path.endsWith(".lazy.cjs");

export const loaderText = (path) => readFileSync(root + path, "utf8");

export const filesBelow = (folder, ending) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true })
        .filter((name) => name.endsWith(ending))
        .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    : [];
