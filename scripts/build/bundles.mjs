// Each package ships as one file for each module system, because Node pays for every file it loads.
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { validatorsModule } from "./validators.mjs";
import { entriesOf, filesBelow, root } from "./workspace.mjs";

const EXTENSIONS = { esm: "mjs", cjs: "cjs" };
const NODE = { platform: "node", target: "node20.19", logLevel: "warning" };
/** Less for V8 to read at each start. Names stay for stack traces, and lines stay short because Node prints one. */
const COMPACT = { minifyWhitespace: true, minifySyntax: true, lineLimit: 110 };

/**
 * An ES module cannot load a dependency both lazily and synchronously, so a source file named
 * `*.lazy.cjs` does it with a plain `require`, which users' bundlers follow. It ships as it is.
 */
function keepLazyLoaders(dist) {
  return {
    name: "keep-lazy-loaders",
    setup(bundler) {
      bundler.onResolve({ filter: /\.lazy\.cjs$/ }, ({ path, resolveDir }) => {
        mkdirSync(dist, { recursive: true });
        copyFileSync(`${resolveDir}/${path}`, `${dist}/${basename(path)}`);
        return { path: `./${basename(path)}`, external: true };
      });
    },
  };
}

/**
 * jsonc-parser's entry for Node is a UMD file that bundlers cannot follow, and it loads six more files.
 * Its parser alone is small, so it ships inside our code, with its licence.
 */
const inlineJsoncParser = {
  name: "inline-jsonc-parser",
  setup(bundler) {
    const folder = `${root}node_modules/jsonc-parser`;
    bundler.onResolve({ filter: /^jsonc-parser$/ }, () => ({ path: join(folder, "lib/esm/impl/parser.js") }));
    bundler.onLoad({ filter: /jsonc-parser.lib.esm.impl.parser\.js$/ }, ({ path }) => ({
      contents: `/*! jsonc-parser\n${readFileSync(`${folder}/LICENSE.md`, "utf8")}*/\n${readFileSync(path, "utf8")}`,
    }));
  },
};

/** `import "node:fs"` makes Node evaluate every lazy member of the module, which loads streams and more. */
const builtinsWithoutImport = {
  name: "builtins-without-import",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "builtin" }));
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule("${path}");`,
    }));
  },
};

function precompileValidators(tables) {
  const contents = validatorsModule(tables);
  return {
    name: "precompile-validators",
    setup(bundler) {
      bundler.onLoad({ filter: /validators\.ts$/ }, ({ path }) =>
        path === join(root, "src/validators.ts") ? { contents } : undefined,
      );
    },
  };
}

function bundle(dist, name, format, options) {
  return build({
    ...NODE,
    bundle: true,
    packages: "external",
    format,
    outfile: `${dist}/${name}.${EXTENSIONS[format]}`,
    ...options,
    plugins: [keepLazyLoaders(dist), inlineJsoncParser, ...(options.plugins ?? [])],
  });
}

async function exportedNames(entry, options) {
  const { metafile } = await bundle("node_modules/.cache/hushlog", "names", "esm", {
    ...options,
    entryPoints: [entry],
    write: false,
    metafile: true,
  });
  return Object.values(metafile.outputs)[0].exports;
}

/** A package on its own: its siblings stay imports. Both entries share one file, and so one state. */
export async function bundlePackage(folder) {
  const dist = `${folder}/dist`;
  const entries = entriesOf(folder);
  const options = { tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } } };
  const contents = entries.map((entry) => `export * from "./${entry}.ts";`).join("\n");
  for (const format of Object.keys(EXTENSIONS)) {
    await bundle(dist, entries.at(-1), format, {
      ...options,
      stdin: { contents, resolveDir: `${folder}/src` },
    });
  }
  if (entries.length === 1) return;
  const names = await exportedNames(`${folder}/src/index.ts`, options);
  writeFileSync(`${dist}/index.mjs`, `export { ${names.join(", ")} } from "./internal.mjs";\n`);
  const assignments = names.map((name) => `exports.${name} = all.${name};\n`).join("");
  writeFileSync(`${dist}/index.cjs`, `"use strict";\nconst all = require("./internal.cjs");\n${assignments}`);
}

/** The root holds the code of every package, so it installs from a git URL with ordinary dependencies. */
export async function bundleRoot(tables) {
  const plugins = [precompileValidators(tables)];
  for (const format of Object.keys(EXTENSIONS)) {
    const own = format === "esm" ? [builtinsWithoutImport] : [];
    await bundle("dist", "index", format, {
      ...COMPACT,
      entryPoints: ["src/index.ts"],
      plugins: [...plugins, ...own],
    });
  }
  if (existsSync("src/bin.ts")) await bundle("dist", "bin", "esm", { entryPoints: ["src/bin.ts"], plugins });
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
