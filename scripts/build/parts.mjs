// Divides the modules among CommonJS files: a core that every app loads, and parts that load on demand.
// V8 reads some 25 KB of source a millisecond, whether or not it runs, so this is what keeps start-up short.
// Each module is in exactly one file of a division, so no class or state exists twice in it.
import { DEFERRED_MODULES, SETTINGS } from "./deferred-modules.mjs";
import { bindingsOf, groupBy } from "./module-graph.mjs";

export const CORE = "index";
export const SETTINGS_PART = "parts/settings";

const nameOf = (path) =>
  path.replace(/^packages\/([\w-]+)\/src\/(?:.*\/)?/, "$1.").replace(/^src\/|\.ts$/g, "");

/**
 * Maps each module to the name of its file. Modules share a part when the same deferred modules and entries
 * need them, so loading a part never loads code that its user has no need of.
 */
export function divide(graph, [main, ...otherEntries], defers = []) {
  const declaring = (entry) => bindingsOf(graph, entry).map(({ path }) => path);
  const unknown = DEFERRED_MODULES.filter((path) => !graph.has(path));
  if (unknown.length > 0) throw new Error(`Nothing imports these deferred modules: ${unknown.join(", ")}`);

  const reached = graph.reach([main, ...otherEntries].flatMap(declaring));
  const deferred = [...DEFERRED_MODULES, ...defers].filter((path) => reached.has(path));
  const core = graph.reach(declaring(main), (path) => deferred.includes(path));
  const needs = [...deferred.map((path) => [path]), ...otherEntries.map(declaring)].map((paths) =>
    graph.reach(paths, (path) => core.has(path)),
  );
  const forSettings = neededOnlyBySettings(graph, core, declaring(main));
  const rest = new Set(needs.flatMap((modules) => [...modules]));
  const fileOf = new Map([...core].map((path) => [path, forSettings.has(path) ? SETTINGS_PART : CORE]));
  const names = new Set([CORE, SETTINGS_PART]);
  for (const modules of groupBy(rest, (path) =>
    needs.map((need) => Number(need.has(path))).join(""),
  ).values()) {
    let name = `parts/${nameOf(modules[0])}`;
    while (names.has(name)) name += "_";
    names.add(name);
    for (const path of modules) fileOf.set(path, name);
  }
  return fileOf;
}

/** A schema that a deferred sink shares with the settings stays in the core, or that sink would load them all. */
function neededOnlyBySettings(graph, modules, exported) {
  const others = graph.reach(exported, (path) => path === SETTINGS);
  return new Set([...modules].filter((path) => !others.has(path)));
}
