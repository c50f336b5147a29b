// While npm packs the root, its package.json is without what only this repository needs. --restore undoes that.
import { copyFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { root } from "./build/workspace.mjs";

const MANIFEST = `${root}package.json`;
const KEPT = `${root}package.json.unpacked`;

if (process.argv.includes("--restore")) {
  renameSync(KEPT, MANIFEST);
} else {
  const { scripts, devDependencies, workspaces, packageManager, ...published } = JSON.parse(
    readFileSync(MANIFEST, "utf8"),
  );
  copyFileSync(MANIFEST, KEPT);
  writeFileSync(MANIFEST, `${JSON.stringify(published, null, 2)}\n`);
}
