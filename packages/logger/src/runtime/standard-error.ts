import { utf8Of } from "./bytes.js";
import { builtin, nodeProcess } from "./host.js";
import { isWorkerThread, watchExit } from "./process-exit.js";
import { realTimers, sleep } from "./timers.js";

const RETRY_MS = 20;
/** How long the end of the process waits for a reader that takes nothing. */
const PATIENCE_MS = 10_000;
const MOST_WAITING = 1000;

const waiting: Uint8Array[] = [];
let timer: NodeJS.Timeout | undefined;
let patience = PATIENCE_MS;

/** Writes a line to stderr. While a pipe is full the line waits, and the app does not. */
export function writeToStandardError(line: string): void {
  if (builtin("node:fs") === undefined) {
    console.error(line);
    return;
  }
  if (waiting.length < MOST_WAITING) waiting.push(utf8Of(`${line}\n`));
  if (writeWaiting()) return;
  if (watchExit().hasBegun || isWorkerThread()) writeBeforeEnd();
  else writeLater();
}

/** Whether nothing is left. */
function writeWaiting(): boolean {
  try {
    while (waiting.length > 0) {
      const count = builtin("node:fs")?.writeSync(2, waiting[0]) ?? 0;
      if (count < waiting[0].length) waiting[0] = waiting[0].subarray(count);
      else waiting.shift();
      patience = PATIENCE_MS;
    }
  } catch (fault) {
    if ((fault as NodeJS.ErrnoException).code === "EAGAIN") return false;
    // With stderr gone, the counts in `stats()` are what is left.
    waiting.length = 0;
  }
  return true;
}

function writeLater(): void {
  watchExit().tasks.add(writeBeforeEnd);
  if (timer !== undefined) return;
  timer = realTimers
    .setTimeout(() => {
      timer = undefined;
      // What the app has queued goes first, or our line would land in the middle of one of its own.
      if (nodeProcess?.stderr.writableLength || !writeWaiting()) writeLater();
    }, RETRY_MS)
    .unref();
}

function writeBeforeEnd(): void {
  // The rest of the app's last line will never be written.
  if (waiting.length > 0 && nodeProcess?.stderr.writableLength) waiting.unshift(utf8Of("\n"));
  for (; !writeWaiting() && patience > 0; patience -= RETRY_MS) sleep(RETRY_MS);
}
