// Builds every package, the root and the sample. With --quick: only the root's code, without types.

import { rmSync, writeFileSync } from "node:fs";
import { bundlePackage, compileSample } from "./build/bundles.mjs";
import { writeDeclarations } from "./build/declarations.mjs";
import { editorSchema } from "./build/editor-schema.mjs";
import { buildRoot } from "./build/root-package.mjs";
import { loadTables } from "./build/tables.mjs";
import { packageFolders, root } from "./build/workspace.mjs";

process.chdir(root);
const tables = await loadTables();
writeFileSync("schema.json", `${JSON.stringify(editorSchema(tables))}\n`);
if (process.argv.includes("--quick")) {
  await Promise.all([buildRoot(tables), compileSample()]);
} else {
  for (const folder of [".", "apps/sample", ...packageFolders]) {
    rmSync(`${folder}/dist`, { recursive: true, force: true });
  }
  await Promise.all([buildRoot(tables), compileSample(), ...packageFolders.map(bundlePackage)]);
  writeDeclarations();
}
