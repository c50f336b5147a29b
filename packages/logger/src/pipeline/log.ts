import { LEVELS, type LevelName, levelNamed, type MinimumLevel } from "../events/levels.js";
import { detached } from "../runtime/detached.js";
import { ASYNC_DISPOSE } from "../runtime/scope.js";
import { sharedState } from "../runtime/shared-state.js";
import { EarlyEvents } from "./early-events.js";
import type { ChildOptions, FullLogger, Logger } from "./logger.js";
import { LoggerConfiguration } from "./logger-configuration.js";

/** The process-wide logger. Its methods, and loggers taken from it, follow the current `Log.logger`. */
export interface StaticLogger extends FullLogger {
  /** Where `Log` writes. Until it is set, events are counted as dropped. */
  get logger(): FullLogger;
  set logger(logger: Logger);
  /** Delivers all events and closes the sinks. Await it on shutdown. */
  closeAndFlush: Logger["close"];
}

/** The key under which a follower tells which logger it stands for at the moment. */
const TARGET = Symbol.for("hushlog.target");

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

type Untyped = Record<string, (...call: unknown[]) => never>;

const ON_LEVEL = Symbol("onLevel");

interface Follower {
  readonly [TARGET]: () => Logger;
  readonly [ON_LEVEL]: ((level: MinimumLevel) => void) | undefined;
}

// Accessors on each follower would make it a slow object.
const FOLLOWER: ThisType<Follower> = {
  get level(): MinimumLevel {
    const target = this[TARGET]();
    return LEVELS.find((level) => target.isEnabled(level)) ?? "silent";
  },

  set level(name: LevelName) {
    const [target, level] = [this[TARGET](), levelNamed(name)];
    if (!("level" in target)) throw new TypeError("Log.logger is a logger whose level cannot be set.");
    target.level = level;
    this[ON_LEVEL]?.(level);
  },
};

/** A logger that looks its target up at each call. Its methods work unbound. */
function follower(target: () => Logger, onLevel?: (level: MinimumLevel) => void): FullLogger {
  const current = target as unknown as () => Untyped;
  const logger = {
    __proto__: FOLLOWER,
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
    isEnabled: (level: LevelName) => current().isEnabled(level),
    forContext: (...given: unknown[]) => {
      const context = given.map((part) => (typeof part === "string" ? detached(part) : part));
      return childOf(target, (parent) => parent.forContext(...context));
    },
    child: (properties: object, options?: ChildOptions) => {
      const child = childOf(target, (parent) => (parent.child ?? parent.forContext).call(parent, properties));
      if (options?.level) child.level = options.level;
      return child;
    },
    flush: (...options: unknown[]) => current().flush(...options),
    // The stand-in for a logger that was never set stays open, for there is nothing to close.
    close: (...options: unknown[]) => current()[state.logger === state.unset ? "flush" : "close"](...options),
    stats: () => target().stats(),
    [ASYNC_DISPOSE]: async (): Promise<void> => void (await logger.close()),
    [TARGET]: target,
    [ON_LEVEL]: onLevel,
  };
  return logger as unknown as FullLogger;
}

/** The child is made at once, so that its properties are a snapshot, and again for each new `Log.logger`. */
function childOf(parent: () => Logger, derive: (parent: Untyped) => Logger): FullLogger {
  let root = state.logger;
  let child = derive(parent() as unknown as Untyped);
  let ownLevel: MinimumLevel | undefined;
  const target = (): Logger => {
    if (root !== state.logger) {
      root = state.logger;
      child = derive(parent() as unknown as Untyped);
      if (ownLevel !== undefined && "level" in child) child.level = ownLevel;
    }
    return child;
  };
  return follower(target, (level) => {
    ownLevel = level;
  });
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
