import { type Pattern, parsePattern, type Repeat } from "@hushlog/logger/internal/plugins";
import { type Assertion, assertionOf } from "./anchors.js";
import { type CharacterSet, characterSetOf } from "./character-sets.js";

/** Counted repeats are written out, so this also bounds a count such as `{1000}`. */
const MAXIMUM_STEPS = 10_000;

/** A pattern as a graph. `direction` is -1 inside a lookbehind, which reads the text backwards. */
export type Step =
  | { readonly kind: "match" }
  | {
      readonly kind: "character";
      readonly set: CharacterSet;
      readonly direction: number;
      readonly next: Step;
    }
  | { readonly kind: "assertion"; readonly holds: Assertion; readonly next: Step }
  | { readonly kind: "save"; readonly slot: number; readonly next: Step }
  | { readonly kind: "probe"; readonly operator: string; readonly body: Step; readonly next: Step }
  | Reference
  | Fork;

export interface Reference {
  readonly kind: "reference";
  /** The group's two ends are saved here and in the next slot. */
  readonly slot: number;
  readonly ignoreCase: boolean;
  readonly direction: number;
  readonly next: Step;
}

/** Tries `next`, and `other` if that fails. */
export interface Fork {
  readonly kind: "fork";
  readonly id: number;
  next: Step;
  other: Step;
}

const MATCH: Step = { kind: "match" };

export class RegexSteps {
  readonly first: Step;
  forks = 0;
  /** Only a group that something refers back to is saved. */
  readonly slots = new Map<string, number>();
  readonly #fail: (problem: string) => never;
  /** The copies of a counted part share one table. */
  readonly #sets = new Map<Pattern, CharacterSet>();
  #size = 0;

  constructor(source: string, ignoreCase: boolean, fail: (problem: string) => never) {
    this.#fail = fail;
    const options = ignoreCase ? "i" : "";
    const { pattern, groups, references } = parsePattern(source, { options, favoursJavaScript: false, fail });
    // As in Serilog, numbers count the named groups. Where there are none, they count the others.
    const named = [...new Set(groups.flatMap(({ name }) => name ?? []))];
    const ids = named.length > 0 ? named : groups.map(({ number }) => `#${number}`);
    for (const reference of references) {
      const index = ids.includes(reference) ? ids.indexOf(reference) : Number(reference) - 1;
      if (!(index in ids)) fail("refers back to no group");
      this.slots.set(reference, 2 * index).set(ids[index], 2 * index);
    }
    this.first = this.#link(pattern, 1, MATCH);
  }

  /** The steps that match `pattern` and go on to `next`. */
  #link(pattern: Pattern, direction: number, next: Step): Step {
    if (++this.#size > MAXIMUM_STEPS)
      this.#fail(`has over ${MAXIMUM_STEPS} parts, with its counts written out`);
    switch (pattern.kind) {
      case "character":
        return { kind: "character", set: this.#setOf(pattern), direction, next };
      case "dot":
        return {
          kind: "character",
          set: pattern.takesNewline ? () => true : (unit) => unit !== 10,
          direction,
          next,
        };
      case "anchor":
        return { kind: "assertion", holds: assertionOf(pattern), next };
      case "reference":
        return { ...pattern, slot: this.slots.get(pattern.name) as number, direction, next };
      case "probe": {
        const inner = pattern.operator === ">" ? direction : pattern.operator.startsWith("<") ? -1 : 1;
        return { ...pattern, body: this.#link(pattern.body, inner, MATCH), next };
      }
      case "group": {
        const slot = this.slots.get(pattern.name ?? `#${pattern.number}`);
        if (slot === undefined) return this.#link(pattern.body, direction, next);
        const body = this.#link(pattern.body, direction, { kind: "save", slot: slot + 1, next });
        return { kind: "save", slot, next: body };
      }
      case "sequence": {
        const lastFirst = direction > 0 ? pattern.parts.toReversed() : pattern.parts;
        return lastFirst.reduce((after, part) => this.#link(part, direction, after), next);
      }
      case "choice":
        return pattern.parts
          .map((part) => this.#link(part, direction, next))
          .reduceRight((later, earlier) => this.#fork(earlier, later));
      case "repeat":
        return this.#repeat(pattern, direction, next);
    }
  }

  #setOf(pattern: Pattern & { kind: "character" }): CharacterSet {
    const set = this.#sets.get(pattern) ?? characterSetOf(pattern.set, pattern.ignoreCase);
    this.#sets.set(pattern, set);
    return set;
  }

  #repeat({ body, minimum, maximum, isLazy }: Repeat, direction: number, next: Step): Step {
    const again = isLazy ? "other" : "next";
    const isEndless = maximum === Number.POSITIVE_INFINITY;
    let first = next;
    for (let optional = isEndless ? 1 : maximum - minimum; optional > 0; optional--) {
      const fork = this.#fork(next, next);
      fork[again] = this.#link(body, direction, isEndless ? fork : first);
      first = fork;
    }
    for (let required = 0; required < minimum; required++) first = this.#link(body, direction, first);
    return first;
  }

  #fork(next: Step, other: Step): Fork {
    return { kind: "fork", id: this.forks++, next, other };
  }
}
