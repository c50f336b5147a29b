import { unwatchFile, watchFile } from "node:fs";
import { basename, dirname } from "node:path";
import { describeFault, report } from "@hushlog/logger/internal/runtime";
import { loadChokidar } from "../catalog/dependencies.lazy.cjs";

/** Longer than chokidar's own throttle of 50 ms, so that a write which it passes over is still read. */
const QUIET_MS = 75;
const POLL_MS = 1000;

/** Calls `onChange` when one of `paths` may have changed and has then been quiet. Returns how to stop. */
export function watchFiles(paths: readonly string[], onChange: () => void): () => void {
  const folders = [...new Set(paths.map((path) => dirname(path)))];
  const names = new Set(paths.map((path) => basename(path).toLowerCase()));
  const isWatched = (path: string): boolean => names.has(basename(path).toLowerCase());
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, QUIET_MS).unref();
  };

  // Folders are watched, because a file may not exist yet, or be replaced by another of its name.
  const watcher = loadChokidar().watch(folders, {
    persistent: false,
    ignoreInitial: true,
    depth: 0,
    ignored: (path) => !isWatched(path) && !folders.some((folder) => folder.replaceAll("\\", "/") === path),
  });
  watcher
    .on("all", schedule)
    // Kubernetes swaps a link named `..data`, and leaves the links of the files as they are.
    .on("raw", (_event, path) => (isWatched(path ?? "") || path?.startsWith("..")) && schedule())
    // A file may have changed between being read and being watched.
    .on("ready", schedule)
    .on("error", (fault) => report(`The configuration cannot be watched: ${describeFault(fault)}`));
  // No event tells of a link that is swapped higher up the path, or of a write on a network drive.
  for (const path of paths) watchFile(path, { persistent: false, interval: POLL_MS }, schedule);
  return () => {
    clearTimeout(timer);
    for (const path of paths) unwatchFile(path, schedule);
    void watcher.close();
  };
}
