import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const packageFolders = readdirSync(`${root}packages`).map((name) => `packages/${name}`);

/** `internal` is what the other packages of this repository may use beyond the public names. */
export const entriesOf = (folder) =>
  ["index", "internal"].filter((entry) => existsSync(`${root}${folder}/src/${entry}.ts`));

export const filesBelow = (folder, ending) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true })
        .filter((name) => name.endsWith(ending))
        .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    : [];
