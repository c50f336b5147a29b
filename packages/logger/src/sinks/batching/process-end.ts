import { sharedState } from "../../shared-state.js";

/** An open batcher, as the end of the process concerns it. */
export interface EndWatcher {
  /** The event loop has run dry. Starting work here puts the end off. */
  beforeEnd(): void;
  /** Nothing asynchronous will run any more. */
  atEnd(): void;
}

/** One pair of listeners serves every batcher, and is added with the first. */
function allWatchers(): Set<EndWatcher> {
  return sharedState("batchers", () => {
    const watchers = new Set<EndWatcher>();
    // Waiting a tick takes in what the app's own listeners log.
    process.on("beforeExit", () =>
      queueMicrotask(() => {
        for (const watcher of watchers) watcher.beforeEnd();
      }),
    );
    process.on("exit", () => {
      for (const watcher of watchers) watcher.atEnd();
    });
    return watchers;
  });
}

/** Watches until the result is called. */
export function watchProcessEnd(watcher: EndWatcher): () => void {
  const watchers = allWatchers();
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}
