import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

/**
 * An ES module cannot load a dependency both lazily and synchronously, so a source file named
 * `*.lazy.cjs` does it with a plain `require`, which users' bundlers follow. A package's files of that
 * kind are gathered in `loaders`, and ship as one.
 */
export function gatherLazyLoaders(loaders) {
  return {
    name: "gather-lazy-loaders",
    setup(bundler) {
      bundler.onResolve({ filter: /\.lazy\.cjs$/ }, ({ path, resolveDir }) => {
        loaders.add(readFileSync(join(resolveDir, path), "utf8"));
        return { path: "./lazy.cjs", external: true };
      });
    },
  };
}

/**
 * jsonc-parser's entry for Node is a UMD file that bundlers cannot follow, and it loads six more files.
 * Its parser alone is small, so it ships inside our code, with its licence.
 */
export const inlineJsoncParser = {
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
export const builtinsWithoutImport = {
  name: "builtins-without-import",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "builtin" }));
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: [
        `const member = (name) => process.getBuiltinModule("${path}")[name];`,
        `export default /* @__PURE__ */ process.getBuiltinModule("${path}");`,
        ...Object.keys(process.getBuiltinModule(path)).map(
          (name) => `export const ${name} = /* @__PURE__ */ member("${name}");`,
        ),
      ].join("\n"),
    }));
  },
};

/** Puts the loader of the validators that the build has written in the place of `src/validators.ts`. */
export const precompiledValidators = {
  name: "precompiled-validators",
  setup(bundler) {
    const contents = 'export { validatorFor } from "./lazy.cjs";';
    bundler.onResolve({ filter: /^\.\/lazy\.cjs$/ }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /validators\.ts$/ }, ({ path }) =>
      path === join(root, "src/validators.ts") ? { contents } : undefined,
    );
  },
};
