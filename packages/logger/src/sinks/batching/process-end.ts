import { endsWithin } from "../../delivery/closing.js";
import type { Waiters } from "../../delivery/waiters.js";
import { nodeProcess } from "../../runtime/host.js";
import { handOver, watchExit } from "../../runtime/process-exit.js";
import { sharedState } from "../../runtime/shared-state.js";

/** An open batcher, as the end of the process concerns it. */
export interface EndingBatcher {
  readonly waiters: Waiters;
  isEmpty(): boolean;
  flush(): Promise<void>;
  /** Drops what is only in memory, and stays open. */
  giveUp(): void;
  /** Nothing asynchronous will run any more. */
  stop(): void;
}

/** The last delivery ends after this long without progress, and after six such spans in any case. */
const PATIENCE_MS = 5000;
const MOST_SPANS = 6;
/** An app that logs in `beforeExit` does so again after each delivery, and would never end. */
const MOST_LAST_DELIVERIES = 3;

/** Has `batcher` deliver when the event loop runs dry, and stop at exit. The result undoes that. */
export function watchProcessEnd(batcher: EndingBatcher): () => void {
  let deliveriesLeft = MOST_LAST_DELIVERIES;
  const beforeExit = async (): Promise<void> => {
    // An app that awaits the sink's own `flush` is not ending, however often the loop runs dry.
    if (batcher.isEmpty() || (!batcher.waiters.isAnyoneWaiting && deliveriesLeft-- <= 0)) return;
    if (await deliversInTime(batcher)) return;
    deliveriesLeft = 0;
    // Giving up now, not at `exit`, leaves a fallback the time to deliver.
    batcher.giveUp();
  };
  const [early, late] = [beforeExitTasks(), watchExit().tasks];
  early.add(beforeExit);
  late.add(batcher.stop);
  return () => {
    early.delete(beforeExit);
    late.delete(batcher.stop);
  };
}

async function deliversInTime(batcher: EndingBatcher): Promise<boolean> {
  const flushed = batcher.flush();
  for (let span = 0; span < MOST_SPANS; span++) {
    const { settled } = batcher.waiters;
    if (await endsWithin(PATIENCE_MS, flushed)) return true;
    if (batcher.waiters.settled === settled) break;
  }
  return false;
}

/** One listener serves every batcher. */
function beforeExitTasks(): Set<() => unknown> {
  return sharedState("beforeExit", () => {
    const tasks = new Set<() => unknown>();
    // Waiting a tick takes in what the app's own listeners log.
    nodeProcess?.on("beforeExit", () =>
      queueMicrotask(() => {
        // At `exit` it would be too late to send what the wrappers still hold, such as a summary of repeats.
        handOver(watchExit());
        for (const task of tasks) task();
      }),
    );
    return tasks;
  });
}
