const BURST = 64;

/** Allows a check for every event of a quiet app, and one a millisecond for a busy one. */
export class CheckBudget {
  #credit = BURST;
  #time = 0;

  take(time: number): boolean {
    if (time !== this.#time) {
      this.#credit = Math.min(BURST, this.#credit + Math.abs(time - this.#time));
      this.#time = time;
    }
    if (this.#credit < 1) return false;
    this.#credit--;
    return true;
  }
}
