// Each package ships as one file for each module system, because Node pays for every file it loads.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";
import { split } from "./deferring.mjs";
import {
  builtinsWithoutImport,
  gatherLazyLoaders,
  inlineJsoncParser,
  precompiledValidators,
} from "./plugins.mjs";
import { writeValidators } from "./validators.mjs";
import { entriesOf, filesBelow } from "./workspace.mjs";

const EXTENSIONS = { esm: "mjs", cjs: "cjs" };
const NODE = { platform: "node", target: "node20.19", logLevel: "warning" };
/** Less for V8 to read at each start. Names stay for stack traces, and lines stay short because Node prints one. */
const COMPACT = { minifyWhitespace: true, minifySyntax: true, lineLimit: 110 };

const IN_MEMORY = { write: false, metafile: true };

function bundle(dist, name, format, { loaders = new Set(), ...options }) {
  return build({
    ...NODE,
    bundle: true,
    packages: "external",
    format,
    outfile: `${dist}/${name}.${EXTENSIONS[format]}`,
    ...options,
    plugins: [gatherLazyLoaders(loaders), inlineJsoncParser, ...(options.plugins ?? [])],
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
  for (const format of Object.keys(EXTENSIONS)) {
    await bundle(dist, entries.length === 1 ? "index" : "all", format, {
      ...options,
      stdin: { contents, resolveDir: `${folder}/src` },
    });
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

/** esbuild would define two getters for each name, which takes a millisecond. */
function exportingPlainly(names) {
  const contents = `
    import { ${names} } from "./src/index.ts";
    MODULE.exports = { ${names} };
    Object.defineProperty(MODULE.exports, "__esModule", { value: true });`;
  return {
    stdin: { contents, resolveDir: "." },
    define: { MODULE: "module" },
    banner: { js: '"use strict";' },
  };
}

/** The root holds the code of every package, so it installs from a git URL with ordinary dependencies. */
export async function bundleRoot(tables) {
  const loaders = new Set([writeValidators(tables, "dist")]);
  const bundleAs = (name, format, { plugins, ...options }) =>
    bundle("dist", name, format, {
      ...options,
      loaders,
      plugins: [...plugins, precompiledValidators, builtinsWithoutImport],
    });
  const { plugin, text } = await split("src/index.ts", (format, options) =>
    bundleAs("part", format, { ...options, ...IN_MEMORY }),
  );
  writeFileSync("dist/deferred.cjs", text);
  const names = (await exportedNames("src/index.ts", {})).join(", ");
  await bundleAs("index", "cjs", { ...COMPACT, ...exportingPlainly(names), plugins: [plugin] });
  // `import` gets the same code, which V8 runs a tenth faster as CommonJS: there it can tell what is constant.
  // Through the loader, because Node would scan all of a file that is imported for the names that it exports.
  loaders.add('exports.requireIndex = () => require("./index.cjs");\n');
  writeFileSync(
    "dist/index.mjs",
    `import { requireIndex } from "./lazy.cjs";\nexport const { ${names} } = requireIndex();\n`,
  );
  await bundle("dist", "bin", "esm", {
    loaders,
    entryPoints: ["src/bin.ts"],
    plugins: [precompiledValidators],
  });
  writeLoaders("dist", loaders);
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
