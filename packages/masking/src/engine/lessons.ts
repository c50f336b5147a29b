import type { Value } from "@hushlog/logger/internal/values";

/** Enough to fill a set of known values several times over. */
const MOST_LESSONS = 8192;

/** The values that an engine has hidden, for whoever drives it to learn from. */
export class Lessons {
  readonly values: Value[] = [];
  /** Off unless somebody takes them, so that no secret is kept for nothing. */
  isOn = false;

  note(value: Value): void {
    if (this.isOn && this.values.length < MOST_LESSONS) this.values.push(value);
  }

  /** What `work` hides, which is noted nowhere else. */
  during(work: () => void): Value[] {
    const { isOn, values } = this;
    const earlier = values.splice(0);
    this.isOn = true;
    try {
      work();
      return values.slice();
    } finally {
      this.isOn = isOn;
      values.splice(0, values.length, ...earlier);
    }
  }
}
