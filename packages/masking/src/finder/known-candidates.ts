import type { TextMasker } from "../engine/text-masker.js";

/** Where in a chunk of lines the next clue or known value is. Each of the two searches reads a chunk once. */
export class KnownCandidates {
  #chunk = "";
  #from = 0;
  /** The known values that lie ahead, last first; undefined if the chunk could not be searched. */
  #starts: number[] | undefined = [];
  /** Where the next clue ends; -1 if there is none, and 0 if that is not known. */
  #clueEnd = 0;

  constructor(private readonly text: TextMasker) {}

  /** An offset from `from` on, or -1. */
  next(chunk: string, from: number): number {
    if (from <= this.#from || chunk !== this.#chunk) this.#open(chunk);
    this.#from = from;
    const starts = this.#starts;
    if (starts === undefined) return from < chunk.length ? from : -1;
    while (starts.length > 0 && starts[starts.length - 1] < from) starts.pop();
    if (this.#clueEnd >= 0 && this.#clueEnd <= from) this.#clueEnd = this.text.scanner.nextClue(chunk, from);
    const clue = this.#clueEnd < 0 ? -1 : this.#clueEnd - 1;
    const value = starts.at(-1) ?? -1;
    return clue < 0 || (value >= 0 && value < clue) ? value : clue;
  }

  #open(chunk: string): void {
    const { known, hasDetectors } = this.text;
    this.#chunk = chunk;
    this.#clueEnd = 0;
    try {
      // Where there are detectors, each escape is a clue.
      const ranges = hasDetectors ? known.findWritten(chunk) : known.find(chunk);
      this.#starts = ranges.map(({ start }) => start).sort((a, b) => b - a);
    } catch {
      // The line that is at fault fails closed when its turn comes.
      this.#starts = undefined;
    }
  }
}
