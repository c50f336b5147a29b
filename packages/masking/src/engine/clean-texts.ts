import type { Scanner } from "../scanning/scanner.js";
import { isShortName } from "../scanning/short-names.js";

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
  readonly #words: string[] = new Array(SLOTS).fill("");

  constructor(private readonly hasOptInOperators: boolean) {}

  /** Whether a short text surely has no secret. Most are one of a few words: a method, a status, a code. */
  isWord(text: string, scanner: Pick<Scanner, "hasClueInWord">): boolean {
    const slot = (text.length * 37 + text.charCodeAt(text.length - 1)) & (SLOTS - 1);
    if (this.#words[slot] === text) return true;
    if ((this.hasOptInOperators || !isShortName(text)) && scanner.hasClueInWord(text)) return false;
    this.#words[slot] = text;
    return true;
  }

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
