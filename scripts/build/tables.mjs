import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "./workspace.mjs";

/** The built-in plugin, and what `settings-config` knows about reading it, straight from the sources. */
export async function loadTables() {
  const outfile = `${root}node_modules/.cache/hushlog/tables-${process.pid}.cjs`;
  const contents = `
    export { plugin } from "./src/built-in-plugins.ts";
    export { LEVEL_ALIASES, MINIMUM_LEVELS } from "./packages/logger/src/events/index.ts";
    export * from "./packages/settings-config/src/internal.ts";`;
  await build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    packages: "external",
    logLevel: "warning",
    outfile,
  });
  try {
    return (await import(pathToFileURL(outfile))).default;
  } finally {
    rmSync(outfile);
  }
}
