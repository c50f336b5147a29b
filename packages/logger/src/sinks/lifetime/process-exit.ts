import { sharedState } from "../../shared-state.js";

/** Tells sinks of the end of the process, through one `exit` listener however many sinks come and go. */
export interface ExitWatch {
  /** Once true, nothing may be held back: no later turn will come. */
  hasBegun: boolean;
  /** Each runs once, synchronously, at exit. A sink is here only while it holds something. */
  readonly tasks: Set<() => void>;
}

export function watchExit(): ExitWatch {
  return sharedState("exit", () => {
    // A listener added during `exit` is never called, and only this field says that it is too late.
    const hasBegun = (process as { _exiting?: boolean })._exiting === true;
    const watch: ExitWatch = { hasBegun, tasks: new Set() };
    // First in line, because a listener of the app may throw or call `process.exit` again.
    process.prependListener("exit", () => {
      watch.hasBegun = true;
      for (const task of watch.tasks) {
        watch.tasks.delete(task);
        try {
          task();
        } catch {
          // The sink has counted and reported it, and a throw here would change the exit code.
        }
      }
    });
    return watch;
  });
}

/** A worker thread is stopped without notice when the process ends, so it must not hold lines back. */
export function isWorkerThread(): boolean {
  return !process.getBuiltinModule("node:worker_threads").isMainThread;
}
