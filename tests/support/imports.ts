import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { repositoryRoot } from "./folders.js";

export const packageNames = readdirSync(join(repositoryRoot, "packages"));

const SPECIFIER = /(?:^(?:import|export)\b[^;"]*?\bfrom |^import |\b(?:import|require)\()"([^"]+)"/gm;

/** A package's source files without its tests, each with its path below `src` and its text. */
export function sourcesOf(name) {
  const folder = join(repositoryRoot, "packages", name, "src");
  return readdirSync(folder, { recursive: true })
    .filter((file) => /\.[cm]?[jt]s$/.test(file) && !file.endsWith(".test.ts"))
    .map((file) => ({ file: file.replaceAll("\\", "/"), text: readFileSync(join(folder, file), "utf8") }));
}

/** Every import of a package, types too. A relative one has a `target`, its path from `src`. */
export function importsOf(name) {
  return sourcesOf(name).flatMap(({ file, text }) =>
    [...text.matchAll(SPECIFIER)].map(([, specifier]) => ({
      file,
      specifier,
      target: specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier) : undefined,
    })),
  );
}
