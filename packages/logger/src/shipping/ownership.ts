import { statSync } from "node:fs";
import { eventIdOf } from "../formatting/json/compact-json-formatter.js";
import { isRunning } from "../runtime/is-running.js";
import { sharedState } from "../runtime/shared-state.js";

/** The owner in the name of a file that any sink may take. */
export const NO_OWNER = "free";

/** How often a sink touches its files, and looks for abandoned ones. */
export const RENEWAL_MS = 10_000;
/** A file untouched for this long is abandoned, whoever its name says it belongs to. */
const LEASE_MS = 60_000;

/** The ids of the files that sinks of this thread hold, whichever copy of the package made them. */
export function heldIds(): Set<string> {
  return sharedState("bufferFiles", () => new Set());
}

/** This thread, in a form that fits a file name: machine, process, thread. */
export function currentOwner(): string {
  const machine = eventIdOf(process.getBuiltinModule("node:os").hostname()).toString(36);
  return `${machine}_${process.pid}_${process.getBuiltinModule("node:worker_threads").threadId}`;
}

/** Whether the sink that wrote a file is gone. Throws if the file is. */
export function isAbandoned(path: string, id: string, owner: string): boolean {
  if (heldIds().has(id)) return false;
  const self = currentOwner();
  // In a container every start has the same process id.
  if (owner === NO_OWNER || owner === self) return true;
  const [machine, pid] = owner.split("_");
  if (self.startsWith(`${machine}_`) && !isRunning(Number(pid))) return true;
  return Date.now() - statSync(path).mtimeMs > LEASE_MS;
}
