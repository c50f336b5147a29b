import { type LevelSwitch, watchLevel } from "../events/level-switch.js";
import { rankOf } from "../events/levels.js";

/** Lets every call through to the slow path, where the logger finds its new gate. */
export const RETIRED = -1;

/**
 * The lowest rank that passes. A switch pushes its changes here, so a level check is one comparison.
 * Until a level first changes it is none: V8 takes a field that was written once for a constant.
 */
export class Gate {
  declare minimum: number;

  constructor(minimum: number) {
    this.minimum = minimum;
  }
}

/** The gates of one pipeline: one for its minimum level, one for each override. */
export class Gates {
  readonly #default: Gate;
  /** Longest source first, in lower case. */
  readonly #overrides: [string, Gate][];
  readonly #stops: (() => void)[] = [];

  constructor(minimumLevel: LevelSwitch, overrides: ReadonlyMap<string, LevelSwitch>) {
    this.#default = this.#follow(minimumLevel);
    this.#overrides = [...overrides]
      .map(([source, level]): [string, Gate] => [source.toLowerCase(), this.#follow(level)])
      .reverse()
      .sort(([a], [b]) => b.length - a.length);
  }

  /** An override matches the whole source, or a prefix that ends at a dot. */
  for(source: string | undefined): Gate {
    if (source === undefined || this.#overrides.length === 0) return this.#default;
    const name = source.toLowerCase();
    const match = this.#overrides.find(
      ([prefix]) => name.startsWith(prefix) && (name.length === prefix.length || name[prefix.length] === "."),
    );
    return match?.[1] ?? this.#default;
  }

  /** Stops following the switches, which may outlive the pipeline. */
  release(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }

  retire(): void {
    this.release();
    for (const gate of [this.#default, ...this.#overrides.map(([, gate]) => gate)]) gate.minimum = RETIRED;
  }

  #follow(levelSwitch: LevelSwitch): Gate {
    const gate = new Gate(rankOf(levelSwitch.minimumLevel));
    this.#stops.push(
      watchLevel(levelSwitch, (rank) => {
        if (gate.minimum !== rank) gate.minimum = rank;
      }),
    );
    return gate;
  }
}
