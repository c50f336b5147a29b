import { readFileSync, writeFileSync } from "node:fs";
import { ENTRIES } from "./entries.mjs";

function conditionsOf(name) {
  const modules = `./dist/modules/${name}.mjs`;
  const node = `./dist/${name}.mjs`;
  return {
    // Bundlers follow `module` for `import` and `require` alike, so an app gets one copy.
    import: {
      types: `./dist/${name}.d.mts`,
      module: modules,
      workerd: modules,
      "edge-light": modules,
      node,
      default: modules,
    },
    require: {
      types: `./dist/${name}.d.cts`,
      module: modules,
      workerd: modules,
      "edge-light": modules,
      default: `./dist/${name}.cjs`,
    },
  };
}

/** Brings the entries in package.json into line with their table. */
export function listEntries() {
  const text = readFileSync("package.json", "utf8");
  const manifest = JSON.parse(text);
  const subpaths = ENTRIES.slice(1).map(({ name }) => name);
  manifest.exports = {
    ".": conditionsOf("index"),
    ...Object.fromEntries(subpaths.map((name) => [`./${name}`, conditionsOf(name)])),
    "./schema.json": "./schema.json",
    "./package.json": "./package.json",
  };
  if (subpaths.length > 0) {
    manifest.typesVersions = {
      "*": Object.fromEntries(subpaths.map((name) => [name, [`./dist/${name}.d.cts`]])),
    };
  }
  const listed = `${JSON.stringify(manifest, null, 2)}\n`;
  if (listed !== text.replaceAll("\r\n", "\n")) writeFileSync("package.json", listed);
}
