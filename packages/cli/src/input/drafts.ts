import { randomBytes } from "node:crypto";
import { readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isRunning, removeFile } from "@hushlog/logger/internal/runtime";

/** `.<name>.<process id>-<random>.tmp`. Version 0.1 left the process id out. */
const RETAIN_DRAFT = /^\..+\.(?:(\d+)-)?[\da-f]{8}\.tmp$/;
/** The file sink's, which that sink clears. */
const SINK_DRAFT = /\.\d+-[a-z\d]{8,}\.tmp$/;

/** A path for the copy that is to replace the file at `path`. */
export function draftBeside(path: string): string {
  return join(dirname(path), `${prefixOf(path)}${process.pid}-${randomBytes(4).toString("hex")}.tmp`);
}

/** Whether it is the unfinished copy of a log, whose events would be read twice. */
export function isDraft(path: string): boolean {
  return RETAIN_DRAFT.test(basename(path)) || SINK_DRAFT.test(path);
}

/** Deletes a draft of a `retain` that was killed, and says whether it did. */
export function clearIfAbandoned(path: string): boolean {
  const match = RETAIN_DRAFT.exec(basename(path));
  if (match === null) return false;
  // In a container every run has the same process id.
  const pid = Number(match[1] ?? process.pid);
  if (pid !== process.pid && isRunning(pid)) return false;
  try {
    removeFile(path);
    return true;
  } catch {
    return false;
  }
}

export function clearDraftsOf(path: string): void {
  const target = realpathSync(path);
  for (const name of readdirSync(dirname(target))) {
    if (name.startsWith(prefixOf(target))) clearIfAbandoned(join(dirname(target), name));
  }
}

function prefixOf(path: string): string {
  return `.${basename(path).slice(0, 60)}.`;
}
