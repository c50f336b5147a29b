// The root's sources as JavaScript, with each imported name traced to the module that declares it.
// Both builds start here, so neither holds an index file that only passes names on.
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { transform } from "esbuild";
import { entriesOf, root } from "./workspace.mjs";

const LINK = /^(import|export) (?:(\{[^}]*\}|\*|[\w$]+|\* as [\w$]+) from )?"([^"]+)";$/gm;
const DECLARATION = /^export (?:async )?(function|class|const|let)\*? ([\w$]+)/gm;
const LOCAL_EXPORTS = /^export (\{[^}]*\});$/gm;

export const isSource = (path) => path.endsWith(".ts");

/** The smaller module that takes this one's place in a bundle that is not for Node, if it has one. */
export function webTwinOf(path) {
  const twin = path.replace(/\.ts$/, ".web.ts");
  return isSource(path) && existsSync(root + twin) ? twin : undefined;
}

/** `{ a, b as c }` as pairs of the outer and the inner name, in the order written. */
const pairsOf = (clause) =>
  [...clause.matchAll(/([\w$]+)(?: as ([\w$]+))?/g)].map(([, first, second = first]) => [first, second]);

/** A path from the repository's root, or the name of what is not ours. */
function resolve(specifier, importer) {
  if (specifier.startsWith("."))
    return posix.join(posix.dirname(importer), specifier.replace(/\.js$/, ".ts"));
  const [, name, entry = "index"] = /^@hushlog\/([\w-]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (name === undefined) return specifier;
  const source = new Map(entriesOf(`packages/${name}`)).get(entry);
  if (source === undefined) throw new Error(`${importer} imports ${specifier}, which is no entry.`);
  return `packages/${name}/src/${source}.ts`;
}

async function readModule(path) {
  const { code, map } = await transform(readFileSync(root + path, "utf8"), {
    loader: "ts",
    target: "node20.19",
    sourcefile: path,
    sourcemap: true,
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  });
  const links = [...code.matchAll(LINK)].map(([text, keyword, clause, specifier]) => {
    const target = resolve(specifier, path);
    const isByName = clause?.startsWith("{");
    if (!isByName && isSource(target) && clause !== "*") throw new Error(`${path}: import by name. ${text}`);
    const pairs = isByName ? pairsOf(clause) : /^\w/.test(clause ?? "") ? [["default", clause]] : undefined;
    return { text, isImport: keyword === "import", target, pairs };
  });
  const declared = new Map([...code.matchAll(DECLARATION)].map(([, kind, name]) => [name, kind]));
  for (const [, clause] of code.matchAll(LOCAL_EXPORTS)) {
    for (const [, name] of pairsOf(clause)) declared.set(name, "const");
  }
  return { path, code, map, links, declared };
}

export class ModuleGraph {
  #modules = new Map();
  #exports = new Map();

  static async from(paths) {
    const graph = new ModuleGraph();
    const seen = new Set();
    const visit = async (path) => {
      if (seen.has(path) || !isSource(path)) return;
      seen.add(path);
      const module = await readModule(path);
      graph.#modules.set(path, module);
      await Promise.all([...module.links.map(({ target }) => target), webTwinOf(path) ?? ""].map(visit));
    };
    await Promise.all(paths.map(visit));
    return graph;
  }

  has(path) {
    return this.#modules.has(path);
  }

  get(path) {
    return this.#modules.get(path);
  }

  /** Each name that a module exports, with the `path` that declares it and its `name` there. */
  exportsOf(path) {
    if (this.#exports.has(path)) return this.#exports.get(path);
    const { links, declared } = this.get(path);
    const own = [...declared.keys()].map((name) => [name, { path, name }]);
    const passedOn = links.filter(({ isImport }) => !isImport);
    const starred = passedOn.flatMap(({ target, pairs }) => (pairs ? [] : [...this.exportsOf(target)]));
    const named = passedOn.flatMap(({ target, pairs = [] }) =>
      pairs.map(([name, outer]) => [outer, this.#trace(target, name, path)]),
    );
    this.#exports.set(path, new Map([...starred, ...named, ...own]));
    return this.#exports.get(path);
  }

  /** What a module imports by name: `path` and `name` of the declaration, and the `local` name. */
  importsOf(path) {
    return this.get(path).links.flatMap((link) => this.#importsBy(link, path));
  }

  /** The modules that `paths` need, themselves first. It does not go on to one that `isBeyond`. */
  reach(paths, isBeyond = () => false) {
    const reached = new Set(paths.filter((path) => !isBeyond(path)));
    for (const path of reached) {
      for (const { path: next } of this.importsOf(path))
        if (isSource(next) && !isBeyond(next)) reached.add(next);
    }
    return reached;
  }

  /** A module's code with `specifierOf(path)` in its imports. Lines stay in place, for the source map. */
  codeOf(path, specifierOf) {
    const { code, links } = this.get(path);
    let index = 0;
    return code.replace(LINK, (text) => {
      const link = links[index++];
      if (link.isImport && link.pairs === undefined) return text;
      return linking("import", this.#importsBy(link, path), specifierOf).join(" ") + text.replace(/./g, "");
    });
  }

  #importsBy({ isImport, target, pairs = [] }, importer) {
    return isImport ? pairs.map(([name, local]) => ({ ...this.#trace(target, name, importer), local })) : [];
  }

  #trace(path, name, importer) {
    if (!isSource(path)) return { path, name };
    const declaration = this.exportsOf(path).get(name);
    if (declaration === undefined) throw new Error(`${importer} takes ${name} from ${path}, which lacks it.`);
    return declaration;
  }
}

/** Groups `items` by a key, as `Map.groupBy` does from Node 21 on. */
export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** One `import` or `export` statement for each module among `bindings`. */
export function linking(keyword, bindings, specifierOf) {
  return [...groupBy(bindings, ({ path }) => specifierOf(path))].map(([specifier, group]) => {
    const names = group.map(({ name, local }) => (name === local ? name : `${name} as ${local}`));
    return `${keyword} { ${names.join(", ")} } from ${JSON.stringify(specifier)};`;
  });
}

/** A module's exports in the shape of `importsOf`. */
export function bindingsOf(graph, path) {
  return [...graph.exportsOf(path)].map(([local, declaration]) => ({ ...declaration, local }));
}
