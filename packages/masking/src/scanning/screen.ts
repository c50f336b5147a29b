import { LONG_TEXT, lent, type PackedTexts, SHORTEST_PACKED } from "@hushlog/logger/internal/rendering";
import { lengthOf } from "@hushlog/logger/internal/runtime";
import type { Value } from "@hushlog/logger/internal/values";
import { type Alphabet, type AlphabetReader, BY_CHARACTER } from "./alphabets.js";
import { type ByteScan, byteScanFor, HAS_CLUE, IS_CLEAR, TEXT_CHARACTERS } from "./byte-scan.js";
import type { ClueReader } from "./clue-automaton.js";
import { type PackingHistory, packTexts } from "./event-texts.js";
import type { ClueOwner } from "./step-table.js";

/** A process that logs a few lines and ends would gain nothing from a second automaton. */
const TEXTS_BEFORE_USE = 128;

interface Known {
  readonly hasNumber: boolean;
  isWrittenIn(text: string): boolean;
}

/** Reads long texts faster than the scanner would: from a copy in bytes, and clearing them by the rarer clues. */
export class Screen implements AlphabetReader {
  readonly #owners: readonly ClueOwner[];
  #scan: ByteScan | undefined;
  #textsSeen = 0;
  #event: PackedTexts | undefined;
  /** Undefined when none of the event's texts holds a known value. */
  #known: Known | undefined;

  constructor(owners: readonly ClueOwner[]) {
    this.#owners = owners;
  }

  get isReadingEvent(): boolean {
    return this.#event !== undefined;
  }

  /** What tells the text's clues, until the next text is read. Undefined where the scanner must read it. */
  read(text: string): ClueReader | undefined {
    const scan = this.#scanFor(text);
    return scan?.read(text) ? scan : undefined;
  }

  countOthers(text: string, start: number, end: number, alphabet: Alphabet): number {
    const count = this.#scanFor(text)?.countOthers(text, start, end, alphabet) ?? -1;
    return count < 0 ? BY_CHARACTER.countOthers(text, start, end, alphabet) : count;
  }

  /** Reads all the texts of a large event in one pass. */
  begin(values: readonly Value[], history: PackingHistory, known: Known): void {
    lent.texts = undefined;
    if (history.eventsToSkip > 0) history.eventsToSkip--;
    else this.#readEvent(values, history, known);
  }

  /** Whether the text is one of the event's, and has no clue and no known value. */
  hasCleared(text: string): boolean {
    const event = this.#event;
    // A listener that logs in the middle of an event takes the memory for its own.
    if (event === undefined || event !== lent.texts || lengthOf(text) < SHORTEST_PACKED) return false;
    const index = event.find(text);
    if (index < 0) return false;
    const verdict = event.copy.verdicts[index];
    return ((verdict & IS_CLEAR) !== 0 && this.#known === undefined) || this.#looksAgain(text, verdict);
  }

  /** The index of the first of `values`, from `first` on, that has a rule or may need masking. */
  skipCleared(values: readonly Value[], first: number, rules: readonly unknown[] | undefined): number {
    const event = this.#event;
    const isUsable = event !== undefined && event === lent.texts && this.#known === undefined;
    // No card is as small as the numbers that it passes over, and no number is known.
    return isUsable ? event.skipRun(values, first, IS_CLEAR, rules) : first;
  }

  /** Other values may be known from now on. */
  end(): void {
    this.#event = undefined;
  }

  #readEvent(values: readonly Value[], history: PackingHistory, known: Known): void {
    const scan = this.#scan ?? this.#makeScan();
    const event = scan && packTexts(values, history, scan);
    this.#event = event;
    // A number does not count among other digits, which may be those of the next text.
    if (event !== undefined)
      this.#known = known.hasNumber || mayHold(event.joined, known) ? known : undefined;
  }

  #looksAgain(text: string, verdict: number): boolean {
    const isClear = verdict & IS_CLEAR || (!(verdict & HAS_CLUE) && this.#scan?.learn(text));
    return Boolean(isClear) && (this.#known === undefined || !mayHold(text, this.#known));
  }

  /** A shorter text costs more to copy than to read. */
  #scanFor(text: string): ByteScan | undefined {
    const length = lengthOf(text);
    return length < LONG_TEXT || length > TEXT_CHARACTERS ? undefined : (this.#scan ?? this.#makeScan());
  }

  #makeScan(): ByteScan | undefined {
    if (this.#textsSeen > TEXTS_BEFORE_USE || this.#textsSeen++ < TEXTS_BEFORE_USE) return undefined;
    this.#scan = byteScanFor(this.#owners);
    return this.#scan;
  }
}

function mayHold(text: string, known: Known): boolean {
  try {
    return known.isWrittenIn(text);
  } catch {
    // A text that is too tangled to search fails closed when it is masked.
    return true;
  }
}
