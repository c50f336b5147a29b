import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import type { Account } from "@hushlog/logger/internal/delivery";
import { describeFault, realTimers, removeFile } from "@hushlog/logger/internal/runtime";
import { comparePositions, type FileNames, type Position, type SeriesFile } from "../naming/file-names.js";
import type { FileSettings } from "../settings.js";
import { compress } from "./compress.js";
import { expiredFiles } from "./retention.js";

/** How long a shared file is left alone after a roll, for a process that was just about to write to it. */
const SHARED_GRACE_MS = 2000;

/** Deletes and compresses the files that a sink has left behind. None of its faults costs an event. */
export class Housekeeper {
  readonly #names: FileNames;
  readonly #settings: FileSettings;
  readonly #account: Account;
  /** The work in the background, by action and path. */
  readonly #chores = new Map<string, Promise<void>>();
  #lastCompression: Promise<unknown> = Promise.resolve();
  #graceTimer: NodeJS.Timeout | undefined;

  constructor(names: FileNames, settings: FileSettings, account: Account) {
    this.#names = names;
    this.#settings = settings;
    this.#account = account;
  }

  tidy(open: Position): void {
    realTimers.clearTimeout(this.#graceTimer);
    this.#graceTimer = undefined;
    const { gzip, shared } = this.#settings;
    this.#attempt("list", this.#names.folder, () => {
      const files = this.#names.list(gzip);
      const expired = new Set(expiredFiles(files, open, this.#settings));
      for (const file of files) {
        const isOlder = comparePositions(file, open) < 0;
        // A later file may be the one that another process has open.
        if (shared && !isOlder) continue;
        if (expired.has(file)) this.#attempt("delete", file.path, () => this.#delete(file));
        else if (gzip && isOlder && !file.isCompressed)
          this.#attempt("compress", file.path, () => this.#compress(file, open));
      }
      // The drafts of a file that is still to be compressed may be in use, and go when that is done.
      const waiting = files.filter((file) => gzip && !file.isCompressed && !expired.has(file));
      const isWaiting = (draft: Position): boolean =>
        comparePositions(draft, open) < 0 && waiting.some((file) => comparePositions(file, draft) === 0);
      this.#removeDrafts((draft) => !isWaiting(draft) && (!shared || comparePositions(draft, open) <= 0));
    });
  }

  async close(): Promise<void> {
    realTimers.clearTimeout(this.#graceTimer);
    await Promise.all(this.#chores.values());
  }

  #delete({ path }: SeriesFile): Promise<void> | undefined {
    const remove = (): undefined => void removeFile(path);
    const result = this.#settings.hooks.onFileDeleting?.(path) as PromiseLike<unknown> | undefined;
    return typeof result?.then === "function" ? Promise.resolve(result).then(remove) : remove();
  }

  /** What a process that ended in the middle of its work has left behind. */
  #removeDrafts(isStale: (draft: Position) => boolean): void {
    for (const { path } of this.#names.listDrafts().filter(isStale))
      this.#attempt("delete", path, () => removeFile(path));
  }

  #compress(file: SeriesFile, open: Position): Promise<void> | undefined {
    const { path } = file;
    if (this.#settings.shared && Math.abs(Date.now() - statSync(path).mtimeMs) < SHARED_GRACE_MS) {
      this.#graceTimer ??= realTimers.setTimeout(() => this.tidy(open), SHARED_GRACE_MS).unref();
      return undefined;
    }
    // One at a time, so that a backlog does not take the app's whole thread pool.
    const compression = this.#lastCompression.then(async () => {
      await compress(path);
      if (!existsSync(path)) this.#removeDrafts((draft) => comparePositions(draft, file) === 0);
    });
    this.#lastCompression = compression.catch(() => {});
    return compression;
  }

  #attempt(action: string, path: string, work: () => unknown): void {
    // Retention does not wait for a compression, which finds its file gone and stops.
    const key = `${action} ${path}`;
    if (this.#chores.has(key)) return;
    const warn = (fault: unknown): void => {
      if ((fault as NodeJS.ErrnoException | undefined)?.code === "ENOENT" && action !== "delete") return;
      this.#account.warn(`could not ${action} ${basename(path)}: ${describeFault(fault)}`);
    };
    try {
      const chore = work() as Promise<void> | undefined;
      if (chore === undefined) return;
      this.#chores.set(
        key,
        chore.catch(warn).finally(() => this.#chores.delete(key)),
      );
    } catch (fault) {
      warn(fault);
    }
  }
}
