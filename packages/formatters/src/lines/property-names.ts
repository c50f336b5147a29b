import { scalarText } from "@hushlog/logger/internal/rendering";
import { isScalar, isSequence, type Value } from "@hushlog/logger/internal/values";
import type { Naming } from "./line-format.js";

/** Leads the name of a property whose own name is taken. */
const DISPLACED = "fields.";

/** Gives each property a key that no other member has, and that means nothing else to the platform. */
export class PropertyNames {
  readonly #naming: Naming;
  readonly #keyOf: (name: string) => string;
  readonly #reserved: ReadonlySet<string>;
  /** Names under which only an object can stand, and only one that holds no reserved member. */
  readonly #objects: ReadonlySet<string>;

  constructor(naming: Naming, ownKeys: readonly string[], keyOf: (name: string) => string) {
    this.#naming = naming;
    this.#keyOf = keyOf;
    this.#reserved = new Set([...ownKeys, ...(naming.reserved ?? []), ...(naming.renames?.values() ?? [])]);
    const parents = naming.nestsAtDots ? [...this.#reserved].flatMap(parentsOf) : [];
    this.#objects = new Set([...parents, ...(naming.objects ?? [])]);
  }

  /** Whether the key of this property depends on its value. */
  dependsOnValue(name: string): boolean {
    return this.#objects.has(name) && !this.#reserved.has(name);
  }

  /** Whether a property that `dependsOnValue` can keep its name. */
  fits(name: string, value: Value): boolean {
    if (this.#isReserved(name)) return false;
    if (!this.#objects.has(name)) return true;
    if (isScalar(value) || isSequence(value)) return false;
    const keys = value.kind === "structure" ? value.shape.keys : value.keys.map(scalarText);
    return keys.every((key, index) => this.fits(`${name}.${key}`, value.values[index]));
  }

  /** The keys for `names`, in order. `taken` are further names that this one line has no room for. */
  keysFor(names: readonly string[], taken: readonly string[] = []): readonly string[] {
    const { keepsNames, renames } = this.#naming;
    if (keepsNames) return names;
    const isFree = (key: string): boolean => !taken.includes(key) && !this.#isReserved(key);
    // A name that needs no change keeps its key, wherever it stands.
    const kept = new Set(names.filter((name) => this.#keyOf(name) === name && isFree(name)));
    const used = new Set(kept);
    return names.map((name) => {
      const known = renames?.get(name) ?? (kept.has(name) ? name : undefined);
      if (known !== undefined) return known;
      let key = this.#keyOf(name);
      if (!isFree(key)) key = DISPLACED + key;
      const wanted = key;
      // Starting at the count keeps this linear, however many names want one key.
      for (let number = used.size + 1; used.has(key); number++) key = `${wanted}_${number}`;
      used.add(key);
      return key;
    });
  }

  #isReserved(key: string): boolean {
    if (this.#reserved.has(key)) return true;
    if (!this.#naming.nestsAtDots || !key.includes(".")) return false;
    for (const name of this.#reserved) if (key.startsWith(name) && key[name.length] === ".") return true;
    return false;
  }
}

/** `a.b.c` has `a` and `a.b`. */
function parentsOf(key: string): string[] {
  return Array.from(key.matchAll(/\./g), ({ index }) => key.slice(0, index));
}
