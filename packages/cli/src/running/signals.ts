import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { isatty } from "node:tty";

type Signal = NodeJS.Signals;

const ENDING: readonly Signal[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
/** A terminal sends these to the child too, which would take a second Ctrl-C for "stop at once". */
const FROM_TERMINAL: readonly Signal[] = ["SIGINT", "SIGQUIT", "SIGWINCH"];
/** We can end by these as the child did, with no core dump of our own. */
const REPEATABLE: readonly Signal[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"];

/** Passes our signals on, and calls `onEnding` for those that ask us to end. Returns a function that stops this. */
export function passSignals(child: () => ChildProcess, onEnding: () => void): () => void {
  // Windows tells every process on the console, and its `kill` allows no clean end.
  const isWindows = process.platform === "win32";
  const signals: Signal[] = isWindows
    ? ["SIGINT", "SIGBREAK"]
    : [...ENDING, "SIGUSR1", "SIGUSR2", "SIGWINCH"];
  const hasTerminal = [0, 1, 2].some(isatty);
  const pass = (signal: Signal): void => {
    if (!isWindows && !(hasTerminal && FROM_TERMINAL.includes(signal))) child().kill(signal);
    if (ENDING.includes(signal)) onEnding();
  };
  for (const signal of signals) process.on(signal, pass);
  return () => {
    for (const signal of signals) process.off(signal, pass);
  };
}

/** Ends this process by the signal if it can, since shells and service managers tell that from an exit code. */
export function endLike(signal: Signal): number {
  if (process.platform !== "win32" && REPEATABLE.includes(signal)) process.kill(process.pid, signal);
  return 128 + constants.signals[signal];
}
