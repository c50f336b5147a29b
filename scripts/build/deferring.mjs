// Splits the root in two: a core that every app loads, and one CommonJS file with the deferred modules.
// V8 reads some 25 KB of source a millisecond, whether or not it runs, so this is what keeps start-up short.
// The core hands the other file whatever both use, so that no class or state exists twice.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { DEFERRED_MODULES } from "./deferred-modules.mjs";
import { root } from "./workspace.mjs";

const LOADER = "deferred-loader";

const pathOf = (file) => relative(root, file).replaceAll("\\", "/");
const quoted = (path) => JSON.stringify(join(root, path));
const script = (lines) => ({ contents: lines.join("\n"), loader: "js" });

function exportsOf(path, kinds) {
  const declaration = new RegExp(`^export (?:async |abstract )?(?:${kinds})\\*? (\\w+)`, "gm");
  const names = [...readFileSync(join(root, path), "utf8").matchAll(declaration)].map(([, name]) => name);
  return [...new Set(names)];
}

/** The core's side: stand-ins for the deferred functions, and a loader that passes `shared` on. */
function standIns(shared) {
  return {
    name: "stand-ins",
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${LOADER}$`) }, () => ({ path: LOADER, namespace: LOADER }));
      bundler.onLoad({ filter: /./, namespace: LOADER }, () => ({
        resolveDir: root,
        ...script([
          'import { requireDeferred } from "./scripts/build/deferred.lazy.cjs";',
          ...shared.map(
            ({ path, name }, index) => `import { ${name} as shared${index} } from ${quoted(path)};`,
          ),
          "let loaded;",
          `export const deferred = () => loaded ??= requireDeferred()([${shared.map((_, index) => `shared${index}`)}]);`,
        ]),
      }));
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const index = DEFERRED_MODULES.indexOf(pathOf(path));
        if (index < 0) return undefined;
        return script([
          `import { deferred } from "${LOADER}";`,
          ...exportsOf(pathOf(path), "function").map(
            (name) =>
              `export function ${name}(...args) { return deferred().module${index}.${name}(...args); }`,
          ),
        ]);
      });
    },
  };
}

/** The deferred side: a module that the core holds is only a list of names to take from there. */
function takenFromCore(coreModules) {
  return {
    name: "taken-from-core",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
        const path = pathOf(file);
        if (!coreModules.has(path)) return undefined;
        const names = exportsOf(path, "function|class|const");
        return script(
          names.map((name) => `export const ${name} = /* @__PURE__ */ FROM_CORE("${path}#${name}");`),
        );
      });
    },
  };
}

function modulesIn({ metafile }) {
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const held = inputs.filter(
    ([path, { bytesInOutput }]) => bytesInOutput > 0 && !DEFERRED_MODULES.includes(path),
  );
  return new Set(held.map(([path]) => path));
}

/**
 * `bundle(format, options)` runs esbuild in memory. Returns the plugin to build the core with,
 * and the text of the deferred file.
 */
export async function split(entry, bundle) {
  const contents = DEFERRED_MODULES.map((path, index) => `export * as module${index} from "./${path}";`).join(
    "\n",
  );
  let shared = [];
  let coreModules = new Set();
  let text;
  // Sharing a function can draw more modules into the core, so this repeats until nothing moves.
  for (;;) {
    const plugin = standIns(shared);
    const held = modulesIn(await bundle("esm", { entryPoints: [entry], plugins: [plugin] }));
    if ([...held].every((path) => coreModules.has(path))) return { plugin, text };
    coreModules = new Set([...coreModules, ...held]);
    const plugins = [takenFromCore(coreModules)];
    const { outputFiles } = await bundle("cjs", { stdin: { contents, resolveDir: root }, plugins });
    shared = [];
    const body = outputFiles[0].text.replace(
      /FROM_CORE\("(.+?)#(\w+)"\)/g,
      (_, path, name) => `CORE[${shared.push({ path, name }) - 1}]`,
    );
    text = `module.exports = (CORE) => {\n"use strict";\nconst module = {};\n${body}return module.exports;\n};\n`;
  }
}
