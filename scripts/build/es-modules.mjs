// The build for bundlers and for runtimes without Node's modules: one file for each source file, so that an
// app keeps only what it uses. Code written for Node alone loads here too, because its `node:` imports,
// `process` and `Buffer` are led to stand-ins that say what is missing when they are used.

import { posix } from "node:path";
import { buildSync } from "esbuild";
import { ENTRIES, PORTABLE_LOADERS } from "./entries.mjs";
import { EXTRAS_RUNTIME, NEEDS_ALL_EXTRAS, planExtras } from "./extras.mjs";
import { bindingsOf, groupBy, isSource, linking, webTwinOf } from "./module-graph.mjs";
import { jsoncParser } from "./plugins.mjs";
import { VALIDATORS, validatorModule } from "./validators.mjs";
import { isLoader, loaderText } from "./workspace.mjs";

export const STAND_INS = "packages/logger/src/runtime/node-stand-ins.ts";
const NODE_GLOBALS = ["process", "Buffer"];
const JSONC = "jsonc-parser";

/** Where a module goes, below `dist/modules`. Undefined for a dependency. */
function placeOf(path) {
  if (path.startsWith("node:")) return `node/${path.slice("node:".length)}.mjs`;
  if (path === JSONC) return `${JSONC}.mjs`;
  if (!isSource(path)) return undefined;
  return path
    .replace(/^packages\/([\w-]+)\/src\//, "$1/")
    .replace(/^src\//, "root/")
    .replace(/\.ts$/, ".mjs");
}

const stemOf = (path) => placeOf(path).replace(/\.mjs$/, "");

const specifiersFrom = (place) => (path) => {
  // package.json chooses the file by the runtime.
  if (isLoader(path)) return "#loaders";
  const target = placeOf(path);
  if (webTwinOf(path)) return `#twins/${stemOf(path)}`;
  return target ? `./${posix.relative(posix.dirname(place), target)}`.replace("./../", "../") : path;
};

const fromStandIns = (names, place) =>
  linking(
    "import",
    names.map((name) => ({ path: STAND_INS, name, local: name })),
    specifiersFrom(place),
  );

/** Those of a sink's arguments are for the editor schema and the reference, which are made from the sources. */
const withoutDescriptions = (code) => code.replace(/"description": "(?:[^"\\]|\\.)*",? ?/g, "");

function compiled(graph, path, extras) {
  const place = placeOf(path);
  const code = graph.codeOf(path, (target) =>
    extras.isOptional(path, target) ? `#extras/${stemOf(target)}` : specifiersFrom(place)(target),
  );
  const globals = NODE_GLOBALS.filter(
    (name) => path !== STAND_INS && new RegExp(`(?<![.\\w])${name}[.[]`).test(code),
  );
  // Last, where they move no line.
  const ending = [
    ...fromStandIns(globals, place),
    ...(path === NEEDS_ALL_EXTRAS ? ['import "../extras.mjs";'] : []),
    `//# sourceMappingURL=${posix.basename(place)}.map`,
  ];
  const map = { ...JSON.parse(graph.get(path).map), sources: [posix.basename(path)] };
  return [
    [place, `${path.endsWith(".schema.ts") ? withoutDescriptions(code) : code}${ending.join("\n")}\n`],
    [`${place}.map`, JSON.stringify(map)],
  ];
}

/** A module that exports `valueFor(name)` under each of the names in `imports`. */
function standingIn(place, imports, helper, valueFor) {
  const exports = [...new Set(imports.map(({ name }) => name))].map(
    (name) => `export ${name === "default" ? name : `const ${name} =`} /* @__PURE__ */ ${valueFor(name)};`,
  );
  return [place, `${[...fromStandIns([helper], place), ...exports].join("\n")}\n`];
}

function checkedTwinOf(graph, path) {
  const twin = webTwinOf(path);
  if (twin === undefined) return [];
  const lacking = [...graph.get(path).declared.keys()].filter((name) => !graph.get(twin).declared.has(name));
  if (lacking.length > 0) throw new Error(`${twin} must declare ${lacking.join(", ")} too.`);
  return [twin];
}

/** What `#loaders` stands for: all of them on Node, and elsewhere those that can work. */
function loaderFiles(imports) {
  const textOf = (paths) => [...new Set(paths)].map(loaderText).join("\n");
  const isPortable = ({ path }) => PORTABLE_LOADERS.includes(path);
  const lacking = imports.filter((each) => !isPortable(each));
  const [web, refusals] = standingIn("loaders/web.mjs", lacking, "missing", () => 'missing("require()")');
  const working = new Set(imports.filter(isPortable).map(({ name }) => name));
  return [
    ["loaders/node.cjs", textOf(imports.map(({ path }) => path))],
    ["loaders/portable.cjs", textOf(PORTABLE_LOADERS)],
    [web, `${refusals}export { ${[...working].join(", ")} } from "./portable.cjs";\n`],
  ];
}

function extrasFiles(extras) {
  const fileOf = (place, linesFor) => [place, `${linesFor(specifiersFrom(place)).join("\n")}\n`];
  return [
    ...extras.modules.map((path) =>
      fileOf(`${stemOf(path)}.extra.mjs`, (specifierOf) => extras.standIn(path, specifierOf)),
    ),
    fileOf("extras.mjs", extras.supplier),
  ];
}

/** The text of each file, by its path in `dist`. */
export function esModuleFiles(graph, validators) {
  const entries = ENTRIES.map(({ name, source, callable }) => {
    const bindings = bindingsOf(graph, source).filter(({ local }) => !(callable && local === "default"));
    const main = bindings.filter(({ local }) => local === callable);
    return [`${name}.mjs`, [...bindings, ...main.map((binding) => ({ ...binding, local: "default" }))]];
  });
  const forNode = [
    ...graph.reach([
      STAND_INS,
      EXTRAS_RUNTIME,
      ...entries.flatMap(([, bindings]) => bindings.map(({ path }) => path)),
    ]),
  ];
  const modules = [...graph.reach([...forNode, ...forNode.flatMap((path) => checkedTwinOf(graph, path))])];
  const imports = modules.flatMap((path) => graph.importsOf(path));
  const ofBuiltins = imports.filter(({ path }) => path.startsWith("node:"));
  const ofLoaders = imports.filter(({ path }) => isLoader(path));
  const extras = planExtras(graph, ENTRIES[0].source);
  const files = [
    ...entries.map(([place, bindings]) => [
      place,
      `${linking("export", bindings, specifiersFrom(place)).join("\n")}\n`,
    ]),
    ...modules.filter((path) => path !== VALIDATORS).flatMap((path) => compiled(graph, path, extras)),
    ...[...groupBy(ofBuiltins, ({ path }) => path)].map(([id, group]) =>
      standingIn(placeOf(id), group, "builtinMember", (name) => `builtinMember("${id}", "${name}")`),
    ),
    ...loaderFiles(ofLoaders),
    ...extrasFiles(extras),
    [placeOf(VALIDATORS), validatorModule(validators)],
    [
      placeOf(JSONC),
      buildSync({ stdin: jsoncParser(), bundle: true, format: "esm", write: false }).outputFiles[0].text,
    ],
  ];
  return Object.fromEntries(files.map(([place, text]) => [`modules/${place}`, text]));
}
