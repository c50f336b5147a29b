import { build } from "esbuild";

/** Bundles an app in `folder` with esbuild, for a browser unless `options` say otherwise. A warning is an error. */
export async function bundled(folder, contents, options = {}) {
  const { outputFiles, warnings } = await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    format: "esm",
    write: false,
    logLevel: "silent",
    ...options,
  });
  if (warnings.length > 0) throw new Error(warnings.map(({ text }) => text).join("\n"));
  return outputFiles[0].text;
}
