import { ReportableError } from "@hushlog/logger/internal/runtime";
import { atStart } from "./anchors.js";
import { foldCase } from "./fold-case.js";
import { type Fork, type Reference, RegexSteps, type Step } from "./regex-steps.js";

/** Stands in for Serilog's timeout, but gives the same result on a busy machine. */
const STEP_BUDGET = 20_000_000;
/** A visit that is remembered by name costs about this many plain steps. */
const NAMED_VISIT_COST = 40;
const FAILED = -1;

/**
 * A .NET regular expression, as a function that gives the index of its first match, or -1.
 * JavaScript's own engine can take exponential time on a logged string, and cannot be stopped.
 */
export function regexSearcher(
  source: string,
  ignoreCase: boolean,
  fail: (problem: string) => never,
): (text: string) => number {
  const steps = new RegexSteps(source, ignoreCase, fail);
  const { first } = steps;
  const isAnchored = first.kind === "assertion" && first.holds === atStart;
  return (text) => {
    let search: Search | undefined;
    for (let at = 0; at <= (isAnchored ? 0 : text.length); at++) {
      if (first.kind === "character" && (at === text.length || !first.set(text.charCodeAt(at)))) continue;
      search ??= new Search(steps, text);
      if (search.run(first, at) !== FAILED) return at;
    }
    return FAILED;
  };
}

/** Backtracking that takes each fork at most once at each place, so its time grows in step with the text. */
class Search {
  readonly #text: string;
  readonly #forks: number;
  readonly #hasReferences: boolean;
  /** One bit for each fork at each place. */
  #visitBits: Uint8Array | undefined;
  /** With back-references, what a fork leads to also depends on the groups. */
  #visitNames: Set<string> | undefined;
  /** The ends of the groups. Replaced, never changed, so that backtracking can restore it. */
  #saved: readonly number[] = [];
  #budget = STEP_BUDGET;

  constructor(steps: RegexSteps, text: string) {
    this.#text = text;
    this.#forks = steps.forks;
    this.#hasReferences = steps.slots.size > 0;
  }

  /** Where a match from `start` ends. Each fork that is taken is noted in `visits`, if given. */
  run(first: Step, start: number, visits?: (number | string)[]): number {
    const pending: (Step | number | readonly number[])[] = [];
    const savedBefore = this.#saved;
    let step = first;
    let at = start;
    while (step.kind !== "match") {
      if (--this.#budget < 0)
        throw new ReportableError(`A regular expression gave up after ${STEP_BUDGET} steps.`);
      if (step.kind !== "fork") at = this.#advance(step, at);
      else if (this.#visit(step, at, visits)) pending.push(step.other, at, this.#saved);
      else at = FAILED;
      if (at !== FAILED) {
        step = step.next;
      } else if (pending.length > 0) {
        this.#saved = pending.pop() as readonly number[];
        at = pending.pop() as number;
        step = pending.pop() as Step;
      } else {
        this.#saved = savedBefore;
        break;
      }
    }
    return at;
  }

  #advance(step: Exclude<Step, Fork | { kind: "match" }>, at: number): number {
    switch (step.kind) {
      case "character": {
        const index = step.direction > 0 ? at : at - 1;
        const isInside = index >= 0 && index < this.#text.length;
        return isInside && step.set(this.#text.charCodeAt(index)) ? at + step.direction : FAILED;
      }
      case "assertion":
        return step.holds(this.#text, at) ? at : FAILED;
      case "save":
        this.#saved = Object.assign([...this.#saved], { [step.slot]: at });
        return at;
      case "reference":
        return this.#repeatGroup(step, at);
      case "probe": {
        const end = this.#probe(step.body, at);
        if (step.operator === ">") return end;
        return (end !== FAILED) === step.operator.endsWith("=") ? at : FAILED;
      }
    }
  }

  #probe(body: Step, at: number): number {
    const visits: (number | string)[] = [];
    const end = this.run(body, at, visits);
    // A visit means "this fails", which no longer holds once the probe has matched.
    if (end !== FAILED) for (const visit of visits) this.#forget(visit);
    return end;
  }

  #repeatGroup({ slot, ignoreCase, direction }: Reference, at: number): number {
    const [opened, closed] = this.#saved.slice(slot);
    if (opened === undefined || closed === undefined) return FAILED;
    const group = this.#text.substring(opened, closed);
    const end = at + direction * group.length;
    const here = this.#text.substring(at, end);
    this.#budget -= group.length;
    return here === group || (ignoreCase && foldCase(here) === foldCase(group)) ? end : FAILED;
  }

  /** False if this fork has been taken here before. */
  #visit({ id }: Fork, at: number, visits: (number | string)[] | undefined): boolean {
    const index = at * this.#forks + id;
    if (this.#hasReferences) {
      const name = `${index} ${this.#saved}`;
      this.#budget -= NAMED_VISIT_COST;
      this.#visitNames ??= new Set();
      if (this.#visitNames.has(name)) return false;
      this.#visitNames.add(name);
      visits?.push(name);
      return true;
    }
    this.#visitBits ??= new Uint8Array(Math.ceil(((this.#text.length + 1) * this.#forks) / 8));
    const byte = Math.floor(index / 8);
    if (this.#visitBits[byte] & (1 << (index % 8))) return false;
    this.#visitBits[byte] |= 1 << (index % 8);
    visits?.push(index);
    return true;
  }

  #forget(visit: number | string): void {
    if (typeof visit === "string") this.#visitNames?.delete(visit);
    else (this.#visitBits as Uint8Array)[Math.floor(visit / 8)] &= ~(1 << (visit % 8));
  }
}
