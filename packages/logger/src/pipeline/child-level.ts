import { type Gate, GateHolder, type Gates } from "./gates.js";

/** A job that makes each logger from the last would otherwise keep a link for every one of them. */
const LONGEST_LINEAGE = 64;

/**
 * The level of a child logger, which its own children follow until they are given one. Links run only from
 * child to parent, so that a logger never keeps its children alive.
 */
export class ChildLevel {
  readonly #parent: ChildLevel | undefined;
  readonly #depth: number;
  #own: GateHolder | undefined;
  #hasChildren = false;

  /** A child of the root logger has no `parent`. */
  constructor(parent: ChildLevel | undefined) {
    if (parent === undefined) {
      this.#depth = 1;
    } else if (parent.#depth < LONGEST_LINEAGE) {
      parent.#hasChildren = true;
      this.#parent = parent;
      this.#depth = parent.#depth + 1;
    } else {
      this.#parent = parent.#parent;
      this.#depth = parent.#depth;
      this.#own = parent.#own && new GateHolder(parent.#own.gate.minimum);
    }
  }

  /** Undefined while the pipeline's levels apply. */
  get gate(): Gate | undefined {
    return this.#nearest()?.gate;
  }

  set(rank: number, gates: Gates): void {
    // Children that exist hold a gate from further up, and must come to find this one.
    if (this.#own === undefined && this.#hasChildren) (this.#nearest() ?? gates).renew();
    this.#own ??= new GateHolder(rank);
    this.#own.setMinimum(rank);
  }

  #nearest(): GateHolder | undefined {
    for (let level: ChildLevel | undefined = this; level !== undefined; level = level.#parent) {
      if (level.#own !== undefined) return level.#own;
    }
    return undefined;
  }
}
