// Keeps what only an option needs out of a bundle for a browser, until the app imports `hushlog/extras`.
import { bindingsOf, linking } from "./module-graph.mjs";

export const EXTRAS_RUNTIME = "packages/logger/src/runtime/extras.ts";

/**
 * Each module, with the option's name for the error. Its functions must be called at set-up, not for an event.
 * Where no option asks for it, there is no name and no error: its functions return undefined.
 */
const EXTRAS = new Map([
  ["packages/logger/src/rendering/cultures/named-culture.ts", "a culture given by its name"],
  ["packages/logger/src/plugins/patterns/compile-pattern.ts", "a pattern given as text"],
  ["packages/masking/src/profiles/profile.ts", "a masking profile"],
  ["packages/masking/src/detectors/personal-data.ts", "this masking operator"],
  ["packages/masking/src/detectors/random-looking.ts", "this masking operator"],
  ["packages/masking/src/records/reader.ts", ""],
]);

/** What the limits on a bundle's size are for. Any other code imports an extra as usual. */
const USUAL_NAMES = ["LoggerConfiguration", "consoleSink", "withSensitiveDataMasking"];

/** Configuration can name any option. */
export const NEEDS_ALL_EXTRAS = "src/read-from.ts";

export function planExtras(graph, main) {
  const roots = bindingsOf(graph, main).filter(({ local }) => USUAL_NAMES.includes(local));
  const usual = graph.reach(
    roots.map(({ path }) => path),
    (path) => EXTRAS.has(path),
  );
  const imports = [...usual].flatMap((path) => graph.importsOf(path)).filter(({ path }) => EXTRAS.has(path));
  const calls = [...new Map(imports.map(({ path, name }) => [name, { path, name, local: name }])).values()];
  const fromRuntime = (name, specifierOf) =>
    linking("import", [{ path: EXTRAS_RUNTIME, name, local: name }], specifierOf);
  return {
    modules: [...EXTRAS.keys()],
    isOptional: (importer, path) => usual.has(importer) && EXTRAS.has(path),

    /** What takes the place of `path` in a browser. */
    standIn: (path, specifierOf) => [
      ...fromRuntime("extra", specifierOf),
      ...calls
        .filter((call) => call.path === path)
        .map(
          ({ name }) =>
            `export const ${name} = (...args) => extra("${name}", "${EXTRAS.get(path)}")(...args);`,
        ),
    ],

    supplier: (specifierOf) => [
      ...fromRuntime("supplyExtras", specifierOf),
      ...linking("import", calls, specifierOf),
      `supplyExtras({ ${calls.map(({ name }) => name).join(", ")} });`,
    ],
  };
}
