import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { commonJsFiles } from "./commonjs.mjs";
import { COMMAND, ENTRIES } from "./entries.mjs";
import { esModuleFiles, STAND_INS } from "./es-modules.mjs";
import { EXTRAS_RUNTIME } from "./extras.mjs";
import { listEntries } from "./manifest.mjs";
import { ModuleGraph } from "./module-graph.mjs";
import { compileValidators } from "./validators.mjs";

/** The root holds the code of every package, so it installs from a git URL with ordinary dependencies. */
export async function buildRoot(tables) {
  const graph = await ModuleGraph.from([
    ...ENTRIES.map(({ source }) => source),
    COMMAND,
    STAND_INS,
    EXTRAS_RUNTIME,
  ]);
  const validators = compileValidators(tables);
  const files = { ...(await commonJsFiles(graph, validators)), ...esModuleFiles(graph, validators) };
  for (const folder of ["parts", "alone", "modules"])
    rmSync(`dist/${folder}`, { recursive: true, force: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(`dist/${path}`), { recursive: true });
    writeFileSync(`dist/${path}`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  listEntries();
}
