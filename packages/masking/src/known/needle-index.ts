import { Hits, SHORTEST_CUT } from "./hits.js";
import { NeedleTree } from "./needle-tree.js";

const GRAM = 4;
/** With two bits set for each gram, about one sample in 300 then passes by chance. */
const WORDS_PER_NEEDLE = 8;

function gramAt(text: string, at: number): number {
  const low = text.charCodeAt(at) ^ (text.charCodeAt(at + 1) << 8);
  return Math.imul(low ^ (text.charCodeAt(at + 2) << 16) ^ (text.charCodeAt(at + 3) << 24), 0x9e3779b1);
}

const bitsOf = (gram: number): number => (1 << (gram >>> 5)) | (1 << (gram >>> 10));

/**
 * Finds any number of needles in one pass, which reads only a sample of the text: four characters in every
 * five to nine, so that one sample falls within the start of each needle. A Bloom filter turns most away.
 */
export class NeedleIndex {
  /** How many needles it was made for, and how many were ever added. */
  readonly #capacity: number;
  #added = 0;
  readonly #stride: number;
  readonly #shift: number;
  readonly #filter: Int32Array;
  /** By gram: a bit for each offset at which a needle has it. */
  readonly #offsets = new Map<number, number>();
  readonly #tree = new NeedleTree();

  constructor(needles: number, shortest: number) {
    const bits = Math.max(8, Math.ceil(Math.log2(needles * WORDS_PER_NEEDLE)));
    this.#capacity = 2 ** (bits + 1) / WORDS_PER_NEEDLE;
    this.#stride = Math.min(shortest, SHORTEST_CUT) - GRAM + 1;
    this.#shift = 32 - bits;
    this.#filter = new Int32Array(2 ** bits);
  }

  /** False when a new index must be made, because this one is full or would step over so short a needle. */
  add(needle: string, isBase64: boolean): boolean {
    if (needle.length < this.#stride + GRAM - 1 || this.#added++ >= this.#capacity) return false;
    for (let offset = 0; offset < this.#stride; offset++) {
      const gram = gramAt(needle, offset);
      this.#filter[gram >>> this.#shift] |= bitsOf(gram);
      this.#offsets.set(gram >> 2, (this.#offsets.get(gram >> 2) ?? 0) | (1 << offset));
    }
    this.#tree.add(needle, isBase64);
    return true;
  }

  /** Its grams stay until the next index, at the price of some needless tries. */
  remove(needle: string): void {
    this.#tree.remove(needle);
  }

  search(text: string, sparesPhrases: boolean): Hits | undefined {
    let hits: Hits | undefined;
    const stride = this.#stride;
    for (let at = this.#nextSample(text, stride - 1); at >= 0; at = this.#nextSample(text, at + stride)) {
      const offsets = this.#offsets.get(gramAt(text, at) >> 2);
      if (offsets === undefined) continue;
      hits ??= new Hits(text, sparesPhrases);
      for (let offset = stride - 1; offset >= 0; offset--)
        if (offsets & (1 << offset)) this.#tree.tryAt(hits, at - offset);
    }
    return hits;
  }

  /** The next sample that passes the filter, or -1. A loop without calls is faster. */
  #nextSample(text: string, from: number): number {
    const filter = this.#filter;
    const shift = this.#shift;
    const stride = this.#stride;
    const last = text.length - GRAM;
    for (let at = from | 0; at <= last; at = (at + stride) | 0) {
      const gram = gramAt(text, at);
      const bits = bitsOf(gram);
      if ((filter[gram >>> shift] & bits) === bits) return at;
    }
    return -1;
  }
}
