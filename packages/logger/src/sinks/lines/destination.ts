import type { EventRecord } from "../../events/event-record.js";
import { builtin } from "../../runtime/host.js";
import { sleep } from "../../runtime/timers.js";

/** Where a `LineSink` puts its bytes: a series of files, or the standard streams. */
export interface LineDestination {
  /** Whether `event`, after `heldBytes` more, may belong somewhere else. Asked for each event. */
  needsTurn(event: EventRecord, heldBytes: number): boolean;
  /** Moves on to the place for `event`; all earlier lines have been written. Throws if there is none. */
  turn(event: EventRecord): void;
  /** Writes at least one byte and returns how many, or throws. */
  write(bytes: Uint8Array, start: number, end: number): number;
  /** False if what was written since the last call went to a file that had been deleted. */
  confirm?(): boolean;
  /** Takes back the last bytes written, which are the start of a line that could not be finished. */
  retract?(byteCount: number): void;
  /** May return a promise, for work in the background. */
  close?(): unknown;
}

const LONGEST_PAUSE_MS = 16;

// Only a runtime with files has descriptors.
const writeSync = builtin("node:fs")?.writeSync as typeof import("node:fs").writeSync;

/** One write that waits, as a blocking one would, while a pipe is full. */
export function writeWhenReady(descriptor: number, bytes: Uint8Array, start: number, end: number): number {
  for (let pause = 0.25; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return writeSync(descriptor, bytes, start, end - start);
    } catch (fault) {
      if ((fault as NodeJS.ErrnoException).code !== "EAGAIN") throw fault;
    }
    sleep(pause);
  }
}
