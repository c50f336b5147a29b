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

/** Holds the gate that loggers share until it is renewed. */
export class GateHolder {
  gate: Gate;

  constructor(minimum: number) {
    this.gate = new Gate(minimum);
  }

  setMinimum(rank: number): void {
    if (this.gate.minimum !== rank) this.gate.minimum = rank;
  }

  /** Makes each logger that has the gate look for its gate again. */
  renew(): void {
    const old = this.gate;
    this.gate = new Gate(old.minimum);
    old.minimum = RETIRED;
  }
}

/** The gates of one pipeline: one for its minimum level, one for each override. */
export class Gates {
  readonly #default: GateHolder;
  /** Longest source first, in lower case. */
  readonly #overrides: [string, GateHolder][];
  readonly #stops: (() => void)[] = [];

  constructor(
    readonly minimumLevel: LevelSwitch,
    overrides: ReadonlyMap<string, LevelSwitch>,
  ) {
    this.#default = this.#follow(minimumLevel);
    this.#overrides = [...overrides]
      .map(([source, level]): [string, GateHolder] => [source.toLowerCase(), this.#follow(level)])
      .reverse()
      .sort(([a], [b]) => b.length - a.length);
  }

  /** An override matches the whole source, or a prefix that ends at a dot. */
  for(source: string | undefined): Gate {
    if (source === undefined || this.#overrides.length === 0) return this.#default.gate;
    const name = source.toLowerCase();
    const match = this.#overrides.find(
      ([prefix]) => name.startsWith(prefix) && (name.length === prefix.length || name[prefix.length] === "."),
    );
    return (match?.[1] ?? this.#default).gate;
  }

  /** Stops following the switches, which may outlive the pipeline. */
  release(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }

  renew(): void {
    this.#default.renew();
    for (const [, holder] of this.#overrides) holder.renew();
  }

  retire(): void {
    this.release();
    this.renew();
  }

  #follow(levelSwitch: LevelSwitch): GateHolder {
    const holder = new GateHolder(rankOf(levelSwitch.minimumLevel));
    this.#stops.push(watchLevel(levelSwitch, (rank) => holder.setMinimum(rank)));
    return holder;
  }
}
