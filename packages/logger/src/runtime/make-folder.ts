import { neededBuiltin } from "./host.js";

/** Creates a folder and its parents. With `recursive`, Node loops for ever on a path under `/proc`. */
export function makeFolder(path: string): void {
  const { existsSync, mkdirSync } = neededBuiltin("node:fs", "Writing files");
  const { dirname } = neededBuiltin("node:path", "Writing files");
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (fault) {
    // Another process may have been first.
    if (!existsSync(path)) throw fault;
  }
}
