// The build for Node and Jest. `import` gets it too: V8 runs it a tenth faster than the same code as an
// ES module, because here it can tell what is constant.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { build, transform } from "esbuild";
import { withTrueClassNames } from "./class-names.mjs";
import { COMMAND, ENTRIES, PRELOAD } from "./entries.mjs";
import { bindingsOf, groupBy, isSource, linking } from "./module-graph.mjs";
import { CORE, divide, SETTINGS_PART } from "./parts.mjs";
import { builtinsWithoutImport, inlineJsoncParser } from "./plugins.mjs";
import { VALIDATORS, validatorFiles } from "./validators.mjs";
import { isLoader, loaderText, root } from "./workspace.mjs";

const LOAD = 'Symbol.for("hushlog.loadPart")';

// A part is a function, not a module that requires the core, so that Jest's mocks and resets cannot give it another.
const PART_LOADER = `
let sharedWithParts;
const loadedParts = new Map();
function loadPart(part) {
  if (!loadedParts.has(part)) loadedParts.set(part, part(sharedWithParts, loadPart));
  return loadedParts.get(part);
}
`;

const relative = (from, to) => `./${posix.relative(posix.dirname(from), to)}.cjs`.replace("./../", "../");
/** One other character, in a pattern or a comment, and V8 holds and reads the whole file at two bytes each. */
const inAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
const list = (items) => `{\n${items.map((item) => `  ${item},\n`).join("")}}`;

/** They are a tenth of what V8 would read at each start. Those that name a source file stay, as licences do. */
async function withoutComments(code) {
  const marked = code.replace(/^\/\/ source:/gm, "//! ");
  const { code: bare } = await transform(marked, { minifyWhitespace: true, legalComments: "inline" });
  const { code: laidOut } = await transform(bare, { legalComments: "inline" });
  return laidOut.replace(/^\/\/! /gm, "\n// ").replaceAll("/* @__PURE__ */ ", "");
}

/** The text of each file, by its path in `dist`. */
export async function commonJsFiles(graph, validators) {
  const sharing = ENTRIES.filter(({ alone }) => !alone);
  const [main, ...others] = [...sharing.map(({ source }) => source), COMMAND];
  const { files, loaders, gathering } = await dividedFiles(graph, [main, ...others]);
  const namesOf = (source) => list([...graph.exportsOf(source).keys()].filter((name) => name !== "default"));
  // Through the loader, because Node would scan all of a file that is imported for the names that it exports.
  loaders.add('exports.requireIndex = () => require("./index.cjs");\n');
  files["index.mjs"] =
    `import { requireIndex } from "./lazy.cjs";\nexport const ${namesOf(main)} = requireIndex();\n`;
  for (const { name, source, callable, alone } of ENTRIES.slice(1)) {
    const whole = callable
      ? `Object.assign(entry.${callable}, entry, { default: entry.${callable} })`
      : 'Object.defineProperty(entry, "__esModule", { value: true })';
    if (alone) {
      const own = await dividedFiles(graph, [source], alone.defers);
      for (const [path, text] of Object.entries({
        ...own.files,
        "lazy.cjs": [...own.loaders].sort().join("\n"),
      }))
        files[`alone/${name}/${path}`] = text;
    }
    const start = alone
      ? `"use strict";\nconst entry = require("./alone/${name}/index.cjs");\n`
      : gathering(source);
    files[`${name}.cjs`] = `${start}module.exports = ${whole};\n`;
    files[`${name}.mjs`] =
      `import entry from "./${name}.cjs";\nexport const ${namesOf(source)} = entry;\n${callable ? "export default entry;\n" : ""}`;
  }
  files["command.cjs"] =
    `${gathering(COMMAND)}entry.runCommand(require("../package.json").version, require.resolve("./preload.cjs"));\n`;
  files["preload.cjs"] = readFileSync(`${root}/${PRELOAD}`, "utf8");
  files["bin.mjs"] = '#!/usr/bin/env node\nimport "./command.cjs";\n';
  const { files: checks, loader } = validatorFiles(validators);
  return { ...files, ...checks, "lazy.cjs": [...loaders, loader].sort().join("\n") };
}

/** A core for `main`, and parts for the other entries and the deferred modules. */
async function dividedFiles(graph, [main, ...others], defers) {
  const fileOf = divide(graph, [main, ...others], defers);
  const modulesByFile = groupBy(fileOf.keys(), (path) => fileOf.get(path));
  const importsByFile = new Map(
    [...modulesByFile].map(([file, paths]) => [file, paths.flatMap((path) => graph.importsOf(path))]),
  );
  importsByFile.get(CORE).push(...bindingsOf(graph, main));

  // What one file takes from another, each under a key that is unique among them all.
  const crossing = [
    ...[...importsByFile].flatMap(([file, imports]) =>
      imports.filter(({ path }) => fileOf.get(path) !== file),
    ),
    ...others.flatMap((entry) => bindingsOf(graph, entry)),
  ].filter(({ path }) => isSource(path));
  const shared = new Map();
  for (const { path, name } of crossing) {
    if (graph.get(path).declared.get(name) === "let")
      throw new Error(`${path}: another file takes let ${name}.`);
    let local = `$${name}`;
    while (shared.has(local) && shared.get(local).path !== path) local += "_";
    shared.set(local, { path, name, local });
  }
  const sharedOf = (path) => [...shared.values()].filter((binding) => binding.path === path);

  /** In the core and the settings, a function that gives way to the real one at its first call. Elsewhere the real thing. */
  function takenModule(file, path) {
    const owner = fileOf.get(path);
    const source = owner === CORE ? "CORE" : `loadPart(require("${relative(file, owner)}"))`;
    const used = sharedOf(path).filter(({ name }) =>
      importsByFile.get(file).some((binding) => binding.path === path && binding.name === name),
    );
    const isDeferred = owner !== CORE && (file === CORE || file === SETTINGS_PART);
    if (!isDeferred) return used.map(({ name, local }) => `export const ${name} = ${source}.${local};`);
    const standIns = used.map(({ name, local }) => {
      if (graph.get(path).declared.get(name) !== "function")
        throw new Error(
          `${path} is deferred, so code that loads at start can use only its functions, not ${name}.`,
        );
      return `export let ${name} = (...args) => (${name} = (part ??= ${source}).${local})(...args);`;
    });
    return ["let part;", ...standIns];
  }

  function entryOf(file) {
    const offered = [...shared.values()].filter(({ path }) => fileOf.get(path) === file);
    const table = list(offered.map(({ local }) => local));
    const imports = linking("import", offered, (path) => path);
    if (file !== CORE) return [...imports, `EXPORTS = ${table};`];
    // Plain properties: esbuild would define two getters for each name, which takes a millisecond.
    const exported = bindingsOf(graph, main).filter(({ local }) => local !== "default");
    return [
      ...linking("import", exported, (path) => path),
      ...imports,
      `EXPORTS = ${list(exported.map(({ local }) => local))};`,
      `sharedWithParts = ${table};`,
      `Object.defineProperties(EXPORTS, { __esModule: { value: true }, [${LOAD}]: { value: loadPart } });`,
    ];
  }

  const loaders = new Set();
  const sourcesFor = (file) => ({
    name: "sources",
    setup(bundler) {
      bundler.onResolve({ filter: /\.(?:ts|cjs)$/ }, ({ path }) => {
        if (isSource(path)) return { path, namespace: "source", sideEffects: false };
        if (!isLoader(path)) return { path, external: true };
        loaders.add(loaderText(path));
        return { path: relative(file, "lazy"), external: true };
      });
      bundler.onLoad({ filter: /./, namespace: "source" }, ({ path }) => {
        if (fileOf.get(path) !== file) return { contents: takenModule(file, path).join("\n") };
        if (path === VALIDATORS)
          return { contents: `export { validatorFor } from "${relative(file, "lazy")}";` };
        return { contents: graph.codeOf(path, (target) => target) };
      });
    },
  });

  async function bundle(file) {
    const { outputFiles } = await build({
      stdin: { contents: entryOf(file).join("\n"), resolveDir: root, sourcefile: "exports" },
      absWorkingDir: root,
      bundle: true,
      platform: "node",
      target: "node20.19",
      format: "cjs",
      packages: "external",
      logLevel: "warning",
      write: false,
      define: { EXPORTS: "module.exports" },
      plugins: [sourcesFor(file), inlineJsoncParser, builtinsWithoutImport],
    });
    const sources = modulesByFile.get(file).map((path) => graph.get(path).code);
    const code = inAscii(withTrueClassNames(await withoutComments(outputFiles[0].text), sources));
    // Without the brackets V8 would skim a part's function, and read it again at its call.
    return file === CORE
      ? `"use strict";${PART_LOADER}${code}`
      : `"use strict";\nmodule.exports = (function (CORE, loadPart) {\nconst module = {};\n${code}return module.exports;\n});\n`;
  }

  /** The start of a small file that gathers an entry's exports from the parts, as `entry`. */
  function gathering(source) {
    const values = bindingsOf(graph, source).map(({ path, name, local: outer }) => {
      const { local } = sharedOf(path).find((binding) => binding.name === name);
      const part = fileOf.get(path) === CORE ? "(core) => core" : `require("./${fileOf.get(path)}.cjs")`;
      return `${outer}: loadPart(${part}).${local}`;
    });
    return `"use strict";\nconst loadPart = require("./index.cjs")[${LOAD}];\nconst entry = ${list(values)};\n`;
  }

  const files = Object.fromEntries(
    await Promise.all([...modulesByFile.keys()].map(async (file) => [`${file}.cjs`, await bundle(file)])),
  );
  return { files, loaders, gathering };
}
