import { lent, type PackedTexts, SHORTEST_PACKED } from "@hushlog/logger/internal/rendering";
import { lengthOf } from "@hushlog/logger/internal/runtime";
import type { Value } from "@hushlog/logger/internal/values";
import { type ByteScan, byteScanFor, HAS_CLUE, IS_CLEAR, TEXT_CHARACTERS } from "./byte-scan.js";
import type { Detector } from "./detector.js";
import { type PackingHistory, packTexts } from "./event-texts.js";

/** Below this length the copy costs more than it saves. */
const SHORTEST_TEXT = 32;
/** A process that logs a few lines and ends would gain nothing from a second automaton. */
const TEXTS_BEFORE_USE = 32;

interface Known {
  readonly hasNumber: boolean;
  isWrittenIn(text: string): boolean;
}

/** Clears text that can hold no secret, faster than the scanner would: by the rarer clues, from a copy in bytes. */
export class Screen {
  readonly #owners: readonly Pick<Detector, "clues" | "rarerClues">[];
  #scan: ByteScan | undefined;
  #textsSeen = 0;
  #event: PackedTexts | undefined;
  /** Undefined when none of the event's texts holds a known value. */
  #known: Known | undefined;
  #lastSuspect = "";

  constructor(owners: readonly Pick<Detector, "clues" | "rarerClues">[]) {
    this.#owners = owners;
  }

  /** False says nothing of the text. */
  clears(text: string): boolean {
    const length = lengthOf(text);
    if (length < SHORTEST_TEXT || length > TEXT_CHARACTERS || text === this.#lastSuspect) return false;
    return (this.#scan ?? this.#makeScan())?.clears(text) === true;
  }

  /** Reads all the texts of a large event in one pass. */
  begin(values: readonly Value[], history: PackingHistory, known: Known): void {
    lent.texts = undefined;
    if (history.eventsToSkip > 0) history.eventsToSkip--;
    else this.#read(values, history, known);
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

  /** Other values may be known from now on. */
  end(): void {
    this.#event = undefined;
  }

  #read(values: readonly Value[], history: PackingHistory, known: Known): void {
    const scan = this.#scan ?? this.#makeScan();
    const event = scan && packTexts(values, history, scan);
    this.#event = event;
    // A number does not count among other digits, which may be those of the next text.
    if (event !== undefined)
      this.#known = known.hasNumber || mayHold(event.joined, known) ? known : undefined;
  }

  #looksAgain(text: string, verdict: number): boolean {
    if (verdict & IS_CLEAR || (!(verdict & HAS_CLUE) && this.#scan?.learn(text)))
      return this.#known === undefined || !mayHold(text, this.#known);
    this.#lastSuspect = text;
    return false;
  }

  #makeScan(): ByteScan | undefined {
    if (this.#textsSeen > TEXTS_BEFORE_USE || this.#textsSeen++ < TEXTS_BEFORE_USE) return undefined;
    this.#scan = byteScanFor(this.#owners.flatMap(({ clues, rarerClues }) => rarerClues ?? clues));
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
