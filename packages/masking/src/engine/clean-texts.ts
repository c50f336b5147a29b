const SLOTS = 256;

/** What `see` says of a text: it was kept, or one with the same sample came by last, or neither. */
export const KEPT = 2;
export const ALIKE = 1;
const NEW = 0;

/** Hashing all of a text would cost as much as scanning it. */
function sampleOf(text: string): number {
  const { length } = text;
  return (length * 31 + text.charCodeAt(length - 2) * 7 + text.charCodeAt(length >> 1) * 8193) | 0;
}

/** Texts lately found clean, because context values repeat. Most others never do, and leave only their sample. */
export class CleanTexts {
  readonly #samples = new Int32Array(SLOTS);
  readonly #texts: string[] = new Array(SLOTS).fill("");

  see(text: string): number {
    const sample = sampleOf(text);
    const slot = sample & (SLOTS - 1);
    if (this.#samples[slot] === sample) return this.#texts[slot] === text ? KEPT : ALIKE;
    this.#samples[slot] = sample;
    return NEW;
  }

  keep(text: string): void {
    const sample = sampleOf(text);
    this.#samples[sample & (SLOTS - 1)] = sample;
    this.#texts[sample & (SLOTS - 1)] = text;
  }
}
