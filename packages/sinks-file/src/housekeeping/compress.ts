import { renameSync, statSync } from "node:fs";
import { removeFile } from "@hushlog/logger/internal/runtime";
import { draftOf, GZIP_EXTENSION } from "../naming/file-names.js";
import { findArchived } from "./archived.js";

/**
 * Replaces a file with its gzip. The original goes only when the archive is whole and on disk,
 * and stays if it has changed meanwhile. Several processes may try at once.
 */
export async function compress(path: string): Promise<void> {
  const archive = path + GZIP_EXTENSION;
  const draft = draftOf(archive);
  try {
    const { size, mode } = statSync(path);
    const archived = await findArchived(path, size, archive);
    if (archived !== "all")
      await writeDraft(draft, mode, path, archived === "otherLines" ? archive : undefined);
    if (statSync(path).size !== size) return;
    if (archived !== "all") renameSync(draft, archive);
    removeFile(path);
  } catch (fault) {
    // Retention or another process was there first.
    if ((fault as NodeJS.ErrnoException).code !== "ENOENT") throw fault;
  } finally {
    removeFile(draft);
  }
}

/** Gzip members can follow one another, so an `earlier` archive is added to. */
async function writeDraft(draft: string, mode: number, path: string, earlier?: string): Promise<void> {
  // Merely importing these would load `node:stream` at start-up.
  const { createReadStream, createWriteStream } = process.getBuiltinModule("node:fs");
  const { createGzip } = process.getBuiltinModule("node:zlib");
  const { pipeline } = process.getBuiltinModule("node:stream/promises");
  async function* afterEarlier(member: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    if (earlier !== undefined) yield* createReadStream(earlier);
    yield* member;
  }
  // Opened once, so a draft that another process clears is never made again with its start missing.
  const output = createWriteStream(draft, { flags: "wx", mode, flush: true });
  await pipeline(createReadStream(path), createGzip(), afterEarlier, output);
}
