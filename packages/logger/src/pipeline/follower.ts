import { LEVELS, type LevelName, levelNamed, type MinimumLevel } from "../events/levels.js";
import { detached } from "../runtime/detached.js";
import { ASYNC_DISPOSE } from "../runtime/scope.js";
import type { ChildOptions, FullLogger, Logger } from "./logger.js";

/** The key under which a follower tells which logger it stands for at the moment. */
export const TARGET: unique symbol = Symbol.for("hushlog.target");

/** `Log.logger`, and the stand-in that it is until it is set. */
interface Root {
  readonly logger: Logger;
  readonly unset: Logger;
}

type Untyped = Record<string, (...call: unknown[]) => never>;

// A class, since a literal with accessors is many times as slow to create. It is named `Object` because
// `withCallerInfo` knows its frames by that name, which no minifier changes.
const { Object: Follower } = {
  Object: class {
    readonly #root: Root;
    readonly #current: () => Untyped;
    readonly #onLevel: ((level: MinimumLevel) => void) | undefined;
    declare readonly [TARGET]: () => Logger;
    declare readonly [Symbol.asyncDispose]: () => Promise<void>;

    constructor(root: Root, target: () => Logger, onLevel?: (level: MinimumLevel) => void) {
      this.#root = root;
      this.#current = target as unknown as () => Untyped;
      this.#onLevel = onLevel;
      const members = this as Record<symbol, unknown>;
      members[TARGET] = target;
      members[ASYNC_DISPOSE] = async (): Promise<void> => void (await this.close());
    }

    readonly verbose = (...call: unknown[]): void => this.#current().verbose(...call);
    readonly debug = (...call: unknown[]): void => this.#current().debug(...call);
    readonly information = (...call: unknown[]): void => this.#current().information(...call);
    readonly warning = (...call: unknown[]): void => this.#current().warning(...call);
    readonly error = (...call: unknown[]): void => this.#current().error(...call);
    readonly fatal = (...call: unknown[]): void => this.#current().fatal(...call);
    readonly trace = (...call: unknown[]): void => this.#current().verbose(...call);
    readonly info = (...call: unknown[]): void => this.#current().information(...call);
    readonly warn = (...call: unknown[]): void => this.#current().warning(...call);
    readonly write = (...call: unknown[]): void => this.#current().write(...call);
    readonly isEnabled = (level: LevelName): boolean => this.#current().isEnabled(level);
    readonly flush = (...options: unknown[]): Promise<unknown> => this.#current().flush(...options);
    readonly stats = (): unknown => this.#current().stats();

    // The stand-in for a logger that was never set stays open, for there is nothing to close.
    readonly close = (...options: unknown[]): Promise<unknown> =>
      this.#current()[this.#root.logger === this.#root.unset ? "flush" : "close"](...options);

    readonly forContext = (...given: unknown[]): FullLogger => {
      const context = given.map((part) => (typeof part === "string" ? detached(part) : part));
      return childOf(this.#root, this.#current, (parent) => parent.forContext(...context));
    };

    readonly child = (properties: object, options?: ChildOptions): FullLogger => {
      const child = childOf(this.#root, this.#current, (parent) =>
        (parent.child ?? parent.forContext).call(parent, properties),
      );
      if (options?.level) child.level = options.level;
      return child;
    };

    get level(): MinimumLevel {
      return LEVELS.find(this.isEnabled) ?? "silent";
    }

    set level(name: LevelName) {
      const [target, level] = [this[TARGET](), levelNamed(name)];
      if (!("level" in target)) throw new TypeError("Log.logger is a logger whose level cannot be set.");
      target.level = level;
      this.#onLevel?.(level);
    }
  },
};

/** A logger that looks its target up at each call. Its methods work detached. */
export function follower(
  root: Root,
  target: () => Logger,
  onLevel?: (level: MinimumLevel) => void,
): FullLogger {
  return new Follower(root, target, onLevel) as unknown as FullLogger;
}

/** The child is made at once, so that its properties are a snapshot, and again for each new `Log.logger`. */
function childOf(root: Root, parent: () => Untyped, derive: (parent: Untyped) => Logger): FullLogger {
  let { logger } = root;
  let child = derive(parent());
  let ownLevel: MinimumLevel | undefined;
  const target = (): Logger => {
    if (logger !== root.logger) {
      logger = root.logger;
      child = derive(parent());
      if (ownLevel !== undefined && "level" in child) child.level = ownLevel;
    }
    return child;
  };
  return follower(root, target, (level) => {
    ownLevel = level;
  });
}
