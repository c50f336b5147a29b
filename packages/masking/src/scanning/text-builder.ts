const PIECES_PER_CHUNK = 512;

/** Joins many small pieces. Plain `+` keeps each of them alive, which makes a long text slower than linear. */
export class TextBuilder {
  #text = "";
  #pieces: string[] = [];

  add(kept: string, written: string): void {
    if (this.#pieces.push(kept, written) < PIECES_PER_CHUNK) return;
    this.#text += this.#pieces.join("");
    this.#pieces = [];
  }

  finish(rest: string): string {
    let text = this.#text;
    for (const piece of this.#pieces) text += piece;
    return text + rest;
  }
}
