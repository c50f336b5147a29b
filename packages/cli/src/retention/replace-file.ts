import { realpathSync, renameSync, type Stats, statSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { removeFile } from "@hushlog/logger/internal/runtime";
import { CommandError } from "../command.js";
import { draftBeside } from "../input/drafts.js";
import { isSameFile } from "../input/inputs.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Replacement {
  /** The file as it was before any of it was read. */
  readonly original: Stats;
  readonly content: AsyncIterable<Buffer>;
  readonly isGzip: boolean;
  /** Asked once the content has been read. */
  isNeeded(): boolean;
}

/** Writes a copy beside the file and renames it, so a crash leaves the old file or the new, never a mix. */
export async function replaceFile(
  path: string,
  { original, content, isGzip, isNeeded }: Replacement,
): Promise<void> {
  if (!original.isFile()) throw new CommandError("it is not a regular file. Pipe it in instead.");
  const target = realpathSync(path);
  const temporary = draftBeside(target);
  const discard = (): void => removeFile(temporary);
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const file = await open(temporary, "wx", 0o600);
    try {
      await fill(file, content, isGzip);
      if (!isNeeded()) return;
      await copyAttributes(original, file);
      await file.sync();
    } finally {
      await file.close();
    }
    const current = statSync(target);
    if (
      !isSameFile(current, original) ||
      current.size !== original.size ||
      current.mtimeMs !== original.mtimeMs
    ) {
      throw new CommandError(
        "it changed while it was read, and is left as it is. Leave out a file that is in use.",
      );
    }
    renameSync(temporary, target);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

function fill(file: FileHandle, content: AsyncIterable<Buffer>, isGzip: boolean): Promise<void> {
  const write = async (chunks: AsyncIterable<Buffer>): Promise<void> => {
    for await (const chunk of chunks) await file.writeFile(chunk);
  };
  return isGzip ? pipeline(content, createGzip(), write) : write(content);
}

/** The times too, because other retention, the file sink's included, may go by them. */
async function copyAttributes({ uid, gid, mode, atime, mtime }: Stats, file: FileHandle): Promise<void> {
  const own = await file.stat();
  if (own.uid !== uid || own.gid !== gid) await file.chown(uid, gid);
  await file.chmod(mode);
  await file.utimes(atime, mtime);
}
