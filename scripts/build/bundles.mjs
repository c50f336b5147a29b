// Each package ships as one file for each module system, because Node pays for every file it loads.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";
import { withTrueClassNames } from "./class-names.mjs";
import { gatherLazyLoaders, inlineJsoncParser } from "./plugins.mjs";
import { entriesOf, filesBelow } from "./workspace.mjs";

const EXTENSIONS = { esm: "mjs", cjs: "cjs" };
const NODE = { platform: "node", target: "node20.19", logLevel: "warning" };

const IN_MEMORY = { write: false, metafile: true };

function bundle(dist, name, format, { loaders = new Set(), ...options }) {
  return build({
    ...NODE,
    bundle: true,
    packages: "external",
    format,
    outfile: `${dist}/${name}.${EXTENSIONS[format]}`,
    ...options,
    plugins: [gatherLazyLoaders(loaders), inlineJsoncParser],
  });
}

function writeLoaders(dist, loaders) {
  if (loaders.size > 0) writeFileSync(`${dist}/lazy.cjs`, [...loaders].sort().join("\n"));
}

async function exportedNames(entry, options) {
  const { metafile } = await bundle("dist", "names", "esm", {
    ...options,
    ...IN_MEMORY,
    entryPoints: [entry],
  });
  return Object.values(metafile.outputs)[0].exports;
}

/** A package on its own: its siblings stay imports. All entries share one file, and so one state. */
export async function bundlePackage(folder) {
  const dist = `${folder}/dist`;
  const entries = entriesOf(folder);
  const loaders = new Set();
  const options = { loaders, tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } } };
  const contents = entries.map(([, source]) => `export * from "./${source}.ts";`).join("\n");
  const sources = filesBelow(`${folder}/src`, ".ts").map((path) => readFileSync(path, "utf8"));
  mkdirSync(dist, { recursive: true });
  for (const format of Object.keys(EXTENSIONS)) {
    const { outputFiles } = await bundle(dist, entries.length === 1 ? "index" : "all", format, {
      ...options,
      write: false,
      stdin: { contents, resolveDir: `${folder}/src` },
    });
    writeFileSync(outputFiles[0].path, withTrueClassNames(outputFiles[0].text, sources));
  }
  writeLoaders(dist, loaders);
  if (entries.length === 1) return;
  for (const [entry, source] of entries) {
    const names = await exportedNames(`${folder}/src/${source}.ts`, options);
    const all = entry.includes("/") ? "../all" : "./all";
    mkdirSync(dirname(`${dist}/${entry}`), { recursive: true });
    writeFileSync(`${dist}/${entry}.mjs`, `export { ${names.join(", ")} } from "${all}.mjs";\n`);
    const assignments = names.map((name) => `exports.${name} = all.${name};\n`).join("");
    writeFileSync(
      `${dist}/${entry}.cjs`,
      `"use strict";\nconst all = require("${all}.cjs");\n${assignments}`,
    );
  }
}

export function compileSample() {
  const entryPoints = filesBelow("apps/sample/src", ".ts").filter((path) => !path.endsWith(".test.ts"));
  return build({
    ...NODE,
    format: "esm",
    entryPoints,
    outbase: "apps/sample/src",
    outdir: "apps/sample/dist",
  });
}
