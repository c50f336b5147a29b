import { ASYNC_DISPOSE } from "../runtime/scope.js";
import { SelfLog } from "../runtime/self-log.js";
import { sharedState } from "../runtime/shared-state.js";
import type { Logger } from "./logger.js";
import { LoggerConfiguration } from "./logger-configuration.js";

/** The process-wide logger. Its methods, and loggers taken from it, follow the current `Log.logger`. */
export interface StaticLogger extends Logger {
  /** Where `Log` writes. Until it is set, events go nowhere. */
  logger: Logger;
  /** Delivers all events and closes the sinks. Await it on shutdown. */
  closeAndFlush: Logger["close"];
}

/** The key under which a follower tells which logger it stands for at the moment. */
const TARGET = Symbol.for("hushlog.target");

const state = sharedState("log", () => {
  const unset = new LoggerConfiguration()
    .writeTo({ emit: () => SelfLog.write("An event was logged before Log.logger was set.") })
    .createLogger();
  return { unset, logger: unset };
});

type Untyped = Record<string, (...call: unknown[]) => never>;

/** A logger that looks its target up at each call. Its methods work unbound. */
function follower(target: () => Logger): Logger {
  const current = target as unknown as () => Untyped;
  const logger: Omit<Logger, typeof Symbol.asyncDispose> = {
    verbose: (...call: unknown[]) => current().verbose(...call),
    debug: (...call: unknown[]) => current().debug(...call),
    information: (...call: unknown[]) => current().information(...call),
    warning: (...call: unknown[]) => current().warning(...call),
    error: (...call: unknown[]) => current().error(...call),
    fatal: (...call: unknown[]) => current().fatal(...call),
    trace: (...call: unknown[]) => current().verbose(...call),
    info: (...call: unknown[]) => current().information(...call),
    warn: (...call: unknown[]) => current().warning(...call),
    write: (...call: unknown[]) => current().write(...call),
    isEnabled: (level) => target().isEnabled(level),
    forContext: (...context: unknown[]) => follower(childOf(target, context)),
    flush: (...options: unknown[]) => current().flush(...options),
    // The stand-in for a logger that was never set stays open, for there is nothing to close.
    close: (...options: unknown[]) => current()[state.logger === state.unset ? "flush" : "close"](...options),
    stats: () => target().stats(),
  };
  const dispose = async (): Promise<void> => void (await logger.close());
  return Object.assign(logger, { [TARGET]: target, [ASYNC_DISPOSE]: dispose }) as unknown as Logger;
}

/** The child is made at once, so that its properties are a snapshot, and again for each new `Log.logger`. */
function childOf(parent: () => Logger, context: readonly unknown[]): () => Logger {
  const derive = (): Logger => (parent() as unknown as Untyped).forContext(...context);
  let root = state.logger;
  let child = derive();
  return () => {
    if (root !== state.logger) {
      root = state.logger;
      child = derive();
    }
    return child;
  };
}

// What `Log.logger` gives before it is set: modules that keep it are imported before the app's set-up runs.
const notYetSet = follower(() => state.logger);
const NOT_YET_SET = Symbol.for("hushlog.notYetSet");
Object.defineProperty(notYetSet, NOT_YET_SET, { value: true });

/** Whether `logger` is what `Log.logger` gives before it is set, whose events go nowhere. */
export function isNotYetSet(logger: Logger): boolean {
  return NOT_YET_SET in logger;
}

/** The process-wide logger. Set `Log.logger` at start, and await `Log.closeAndFlush()` on shutdown. */
export const Log: StaticLogger = {
  ...notYetSet,

  get logger(): Logger {
    return state.logger === state.unset ? notYetSet : state.logger;
  },

  set logger(logger: Logger) {
    if (typeof logger?.write !== "function") {
      throw new TypeError("Log.logger needs a logger. Did you forget to call createLogger()?");
    }
    // A follower would end up following itself.
    const target = (logger as unknown as Record<symbol, (() => Logger) | undefined>)[TARGET];
    state.logger = isNotYetSet(logger) ? state.unset : (target?.() ?? logger);
  },

  closeAndFlush: notYetSet.close,
};
