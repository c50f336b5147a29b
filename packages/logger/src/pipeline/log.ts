import type { LevelName, MinimumLevel } from "../events/levels.js";
import { sharedState } from "../runtime/shared-state.js";
import { EarlyEvents } from "./early-events.js";
import { follower, TARGET } from "./follower.js";
import type { FullLogger, Logger } from "./logger.js";
import { LoggerConfiguration } from "./logger-configuration.js";

/** The process-wide logger. Its methods, and loggers taken from it, follow the current `Log.logger`. */
export interface StaticLogger extends FullLogger {
  /** Where `Log` writes. Until it is set, events are counted as dropped. */
  get logger(): FullLogger;
  set logger(logger: Logger);
  /** Delivers all events and closes the sinks. Await it on shutdown. */
  closeAndFlush: Logger["close"];
}

interface State {
  /** Missing when version 0.1 was loaded first. */
  readonly early?: EarlyEvents;
  readonly unset: Logger;
  logger: Logger;
}

const state = sharedState("log", (): State => {
  const early = new EarlyEvents();
  const unset = new LoggerConfiguration().writeTo(early).createLogger();
  return { early, unset, logger: unset };
});

// What `Log.logger` gives before it is set: modules that keep it are imported before the app's set-up runs.
const notYetSet = follower(state, () => state.logger);
const NOT_YET_SET = Symbol.for("hushlog.notYetSet");
Object.defineProperty(notYetSet, NOT_YET_SET, { value: true });

/** Whether `logger` is what `Log.logger` gives before it is set, whose events go nowhere. */
export function isNotYetSet(logger: Logger): boolean {
  return NOT_YET_SET in logger;
}

/** The process-wide logger. Set `Log.logger` at start, and await `Log.closeAndFlush()` on shutdown. */
export const Log: StaticLogger = {
  ...(notYetSet as Omit<FullLogger, "level">),

  get level(): MinimumLevel {
    return notYetSet.level;
  },

  set level(level: LevelName | (string & {})) {
    notYetSet.level = level;
  },

  get logger(): FullLogger {
    return state.logger === state.unset ? notYetSet : (state.logger as FullLogger);
  },

  set logger(logger: Logger) {
    if (typeof logger?.write !== "function") {
      throw new TypeError("Log.logger needs a logger. Did you forget to call createLogger()?");
    }
    // A follower would end up following itself.
    const target = (logger as unknown as Record<symbol, (() => Logger) | undefined>)[TARGET];
    state.logger = isNotYetSet(logger) ? state.unset : (target?.() ?? logger);
    if (state.logger !== state.unset) state.early?.sumUp();
  },

  closeAndFlush: notYetSet.close,
};
