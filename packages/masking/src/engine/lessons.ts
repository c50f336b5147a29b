import type { Value } from "@hushlog/logger/internal/values";

/** Enough to fill a set of known values several times over. */
const MOST_LESSONS = 8192;

/** The values that an engine has hidden, for whoever drives it to learn from. */
export class Lessons {
  readonly values: Value[] = [];
  /** Off unless somebody takes them, so that no secret is kept for nothing. */
  isOn = false;
  #limit = MOST_LESSONS;

  note(value: Value): void {
    if (this.isOn && this.values.length < this.#limit) this.values.push(value);
  }

  /** What `work` hides, which is noted nowhere else. */
  during(work: () => void): Value[] {
    const [wasOn, limit, mark] = [this.isOn, this.#limit, this.values.length];
    this.isOn = true;
    this.#limit = mark + MOST_LESSONS;
    try {
      work();
      return this.values.slice(mark);
    } finally {
      this.isOn = wasOn;
      this.#limit = limit;
      if (this.values.length > mark) this.values.length = mark;
    }
  }
}
