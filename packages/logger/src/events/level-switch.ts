import { type LevelName, type LogLevel, MINIMUM_LEVELS, rankOf } from "./levels.js";

const WATCH: unique symbol = Symbol.for("hushlog.watchLevel");

type Watch = (listener: (rank: number) => void) => () => void;

/** A minimum level that can be changed while the app runs. */
export class LevelSwitch {
  #rank: number;
  readonly #listeners = new Set<(rank: number) => void>();

  constructor(level: LevelName = "Information") {
    this.#rank = rankOf(level);
    const watch: Watch = (listener) => {
      this.#listeners.add(listener);
      listener(this.#rank);
      return () => this.#listeners.delete(listener);
    };
    Object.defineProperty(this, WATCH, { value: watch });
  }

  /** In its usual spelling. A switch that was set to `silent` gives that, and takes it back. */
  get minimumLevel(): LogLevel {
    return MINIMUM_LEVELS[this.#rank] as LogLevel;
  }

  set minimumLevel(level: LevelName) {
    this.#rank = rankOf(level);
    for (const listener of this.#listeners) listener(this.#rank);
  }
}

/** Also knows the switches of another copy of this package. */
export function isLevelSwitch(value: unknown): value is LevelSwitch {
  return typeof value === "object" && value !== null && WATCH in value;
}

export function toLevelSwitch(level: LevelName | LevelSwitch): LevelSwitch {
  return isLevelSwitch(level) ? level : new LevelSwitch(level ?? ("undefined" as LevelName));
}

/** Calls `listener` with the switch's rank now and after each change, until the result is called. */
export function watchLevel(levelSwitch: LevelSwitch, listener: (rank: number) => void): () => void {
  return (levelSwitch as unknown as { [WATCH]: Watch })[WATCH](listener);
}
