import { interned } from "../runtime/detached.js";
import { type Derived, recall, remember } from "./derived.js";

/** What all cached shapes may weigh together, in keys; a long key counts as several. */
const CACHE_BUDGET = 60_000;
const KEY_CHARACTERS_PER_UNIT = 32;
/** Up to this size a walk through the parents is cheaper than a set. */
const SMALL_SHAPE = 24;

/**
 * An ordered list of distinct keys. Structures and events with the same keys share one shape,
 * so what depends on keys alone (their JSON, whether they are secret) is worked out once.
 */
export class Shape {
  static readonly empty: Shape = new Shape(undefined, "");
  static #linked: Shape[] = [];
  static #weight = 0;

  static of(keys: Iterable<string>): Shape {
    let shape = Shape.empty;
    for (const key of keys) shape = shape.with(key);
    return shape;
  }

  /** Keys that never repeat would grow the cache without end, so it starts afresh when full. */
  static #charge(weight: number): void {
    Shape.#weight += weight;
    if (Shape.#weight <= CACHE_BUDGET) return;
    for (const shape of Shape.#linked) {
      shape.#lastKey = "";
      shape.#lastNext = shape.#next = undefined;
    }
    Shape.#linked = [];
    Shape.#weight = weight;
  }

  readonly size: number;
  // Private, so that inspecting an event never shows another event's keys.
  readonly #parent: Shape | undefined;
  readonly #key: string;
  #keys: readonly string[] | undefined;
  #keySet: Set<string> | undefined;
  // Always a string, which V8 compares without a call. It counts only beside `#lastNext`.
  #lastKey = "";
  #lastNext: Shape | undefined;
  #next: Map<string, Shape> | undefined;
  #derived: Derived | undefined;

  private constructor(parent: Shape | undefined, key: string) {
    this.#parent = parent;
    this.#key = key;
    this.size = parent === undefined ? 0 : parent.size + 1;
  }

  get keys(): readonly string[] {
    return this.#keys ?? this.#listKeys();
  }

  /** This shape plus `key`; the same shape when it has that key already. */
  with(key: string): Shape {
    // Most shapes are always followed by the same key, which saves the map lookup.
    return (key === this.#lastKey ? this.#lastNext : undefined) ?? this.#follow(key);
  }

  indexOf(key: string): number {
    return this.keys.indexOf(key);
  }

  /** What `deriver` makes of the keys, computed once. */
  derive<Result>(deriver: ShapeDeriver<Result>): Result {
    const known = recall(deriver, this.#derived);
    return known === undefined ? this.#workOut(deriver) : (known.result as Result);
  }

  #workOut<Result>(deriver: ShapeDeriver<Result>): Result {
    const result = deriver.fromKeys(this.keys);
    this.#derived = remember(deriver, result, this.#derived);
    return result;
  }

  #listKeys(): readonly string[] {
    const keys: string[] = [];
    for (let shape: Shape = this; shape.#parent !== undefined; shape = shape.#parent) keys.push(shape.#key);
    Shape.#charge(keys.length);
    this.#keys = keys.reverse();
    return keys;
  }

  #follow(key: string): Shape {
    const next = this.#next?.get(key) ?? this.#link(interned(key));
    // Never the caller's string, which may be a slice of a large one.
    this.#lastKey = next === this ? interned(key) : next.#key;
    this.#lastNext = next;
    return next;
  }

  #link(key: string): Shape {
    Shape.#charge(1 + key.length / KEY_CHARACTERS_PER_UNIT);
    const next = this.#has(key) ? this : this.#extend(key);
    if (this.#lastNext === undefined) {
      Shape.#linked.push(this);
    } else {
      this.#next ??= new Map([[this.#lastKey, this.#lastNext]]);
      this.#next.set(key, next);
    }
    return next;
  }

  #has(key: string): boolean {
    if (this.size > SMALL_SHAPE) {
      this.#keySet ??= new Set(this.keys);
      return this.#keySet.has(key);
    }
    for (let shape: Shape = this; shape.#parent !== undefined; shape = shape.#parent) {
      if (shape.#key === key) return true;
    }
    return false;
  }

  #extend(key: string): Shape {
    const next = new Shape(this, key);
    // Handing the set on keeps the building of a wide shape linear.
    next.#keySet = this.#keySet?.add(key);
    this.#keySet = undefined;
    return next;
  }
}

/** Works something out from a shape's keys. Its identity is the cache key, so keep one instance. */
export interface ShapeDeriver<Result> {
  fromKeys(keys: readonly string[]): Result;
}
