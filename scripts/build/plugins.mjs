import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

/** A package's `*.lazy.cjs` files, whose plain `require` users' bundlers follow, are gathered to ship as one. */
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
export function jsoncParser() {
  const folder = `${root}node_modules/jsonc-parser`;
  const [licence, code] = ["LICENSE.md", "lib/esm/impl/parser.js"].map((file) =>
    readFileSync(join(folder, file), "utf8"),
  );
  return { contents: `/*! jsonc-parser\n${licence}*/\n${code}`, resolveDir: join(folder, "lib/esm/impl") };
}

export const inlineJsoncParser = {
  name: "inline-jsonc-parser",
  setup(bundler) {
    bundler.onResolve({ filter: /^jsonc-parser$/ }, ({ path }) => ({ path, namespace: "inlined" }));
    bundler.onLoad({ filter: /./, namespace: "inlined" }, jsoncParser);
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
