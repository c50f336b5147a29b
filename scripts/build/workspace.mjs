import { existsSync, readdirSync } from "node:fs";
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

export const filesBelow = (folder, ending) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true })
        .filter((name) => name.endsWith(ending))
        .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    : [];
