import { kindOf } from "../capture/classify.js";
import { NON_ERROR } from "../capture/errors.js";
import { findMinimumRank, LEVELS, type LevelName, type LogLevel, SILENT } from "../events/levels.js";
import type { Logger } from "../pipeline/logger.js";
import { sharedState } from "../runtime/shared-state.js";

/** A function of ours that the app calls, and that logs on the app's behalf. */
export type RelayEntry = (...args: never[]) => unknown;

const state = sharedState<{ entry: RelayEntry | undefined }>("relay", () => ({ entry: undefined }));

/** Writes an event whose caller is whoever called `entry`. */
export function relay(entry: RelayEntry, logger: Logger, level: LevelName, call: readonly unknown[]): void {
  const outer = state.entry;
  state.entry = entry;
  try {
    // A logger of the app's own knows the six levels alone, in their usual spelling.
    const rank = findMinimumRank(level);
    if (rank !== SILENT)
      logger.write(rank === undefined ? (level as LogLevel) : LEVELS[rank], ...(call as [unknown]));
  } finally {
    state.entry = outer;
  }
}

/** Set only while a relayed event is being written. */
export function relayEntry(): RelayEntry | undefined {
  return state.entry;
}

/** Whatever was thrown, as a log call's first argument: a thrown string must not pass for the template. */
export function errorArgument(thrown: unknown): unknown {
  if (thrown === undefined || kindOf(thrown) === "error") return thrown;
  const { name, message, stack } = NON_ERROR;
  return Object.assign(new Error(message), { name, stack, value: thrown });
}
