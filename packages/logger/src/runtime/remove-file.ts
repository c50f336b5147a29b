import { neededBuiltin } from "./host.js";

/** Deletes a file if it is there. On Windows, `rmSync` of Node 23.0 to 24.13 skips a path that is not ASCII. */
export function removeFile(path: string): void {
  try {
    neededBuiltin("node:fs", "Deleting files").unlinkSync(path);
  } catch (fault) {
    if ((fault as NodeJS.ErrnoException).code !== "ENOENT") throw fault;
  }
}
