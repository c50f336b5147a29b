import { builtin, nodeProcess } from "./host.js";
import { sharedState } from "./shared-state.js";

/** Tells sinks of the end of the process, through one `exit` listener however many sinks come and go. */
export interface ExitWatch {
  /** Once true, nothing may be held back: no later turn will come. */
  hasBegun: boolean;
  /** Each passes what a wrapper holds to the sinks inside it. They run first, while those still work as usual. */
  readonly handovers: Set<() => void>;
  /** Each runs once, synchronously, at exit. A sink is here only while it holds something. */
  readonly tasks: Set<() => void>;
}

/** Wrappers nest, so one handover can call for another. A sink that logs could keep that up for ever. */
const MOST_HANDOVER_ROUNDS = 8;

export function watchExit(): ExitWatch {
  return sharedState("exit", () => {
    // A listener added during `exit` is never called, and only this field says that it is too late.
    const hasBegun = (nodeProcess as { _exiting?: boolean } | undefined)?._exiting === true;
    const watch: ExitWatch = { hasBegun, handovers: new Set(), tasks: new Set() };
    // First in line, because a listener of the app may throw or call `process.exit` again.
    nodeProcess?.prependListener("exit", () => {
      handOver(watch);
      watch.hasBegun = true;
      runEach(watch.handovers, watch.handovers);
      runEach(watch.tasks, watch.tasks);
    });
    return watch;
  });
}

/** Empties every wrapper into the sinks inside it. */
export function handOver({ handovers }: ExitWatch): void {
  for (let round = 0; round < MOST_HANDOVER_ROUNDS && handovers.size > 0; round++) {
    runEach([...handovers], handovers);
  }
}

function runEach(steps: Iterable<() => void>, pending: Set<() => void>): void {
  for (const step of steps) {
    pending.delete(step);
    try {
      step();
    } catch {
      // The sink has counted and reported it, and a throw here would change the exit code.
    }
  }
}

/** A worker thread is stopped without notice when the process ends, so it must not hold lines back. */
export function isWorkerThread(): boolean {
  return builtin("node:worker_threads")?.isMainThread === false;
}
