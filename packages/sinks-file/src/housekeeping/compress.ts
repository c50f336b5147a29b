import { existsSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { GZIP_EXTENSION } from "../naming/file-names.js";

const DRAFT_ENDING = /^\.\d+-[a-z\d]+\.tmp$/;

/**
 * Replaces a file with its gzip. The original goes only when the archive is whole and on disk,
 * and stays if it has changed meanwhile. Several processes may try at once.
 */
export async function compress(path: string): Promise<void> {
  // Merely importing these would load `node:stream` at start-up.
  const { createReadStream, createWriteStream, promises } = process.getBuiltinModule("node:fs");
  const { createGzip } = process.getBuiltinModule("node:zlib");
  const { pipeline } = process.getBuiltinModule("node:stream/promises");
  const archive = path + GZIP_EXTENSION;
  const draft = `${archive}.${process.pid}-${Math.random().toString(36).slice(2)}0.tmp`;
  try {
    const { size, mode } = statSync(path);
    // Gzip members can follow one another, so an archive of this name is added to, never replaced.
    if (existsSync(archive)) await promises.copyFile(archive, draft);
    const output = createWriteStream(draft, { flags: "a", mode, flush: true });
    await pipeline(createReadStream(path), createGzip(), output);
    if (statSync(path).size !== size) return;
    renameSync(draft, archive);
    rmSync(path, { force: true });
    removeDrafts(path);
  } catch (fault) {
    // Retention or another process was there first.
    if ((fault as NodeJS.ErrnoException).code !== "ENOENT") throw fault;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Deletes what a process that ended while compressing `path` has left behind. */
export function removeDrafts(path: string): void {
  const archive = basename(path) + GZIP_EXTENSION;
  for (const name of readdirSync(dirname(path))) {
    if (name.startsWith(archive) && DRAFT_ENDING.test(name.slice(archive.length)))
      rmSync(join(dirname(path), name), { force: true });
  }
}
