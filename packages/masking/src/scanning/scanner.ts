import { BASE64_RUNS, printableTextOf } from "./base64-runs.js";
import { ClueAutomaton, type ClueReader } from "./clue-automaton.js";
import { type Detector, type Finding, type Range, Scan } from "./detector.js";
import { decode, ENCODINGS } from "./encodings.js";
import { Screen } from "./screen.js";
import { withoutOverlaps } from "./span.js";

/** A text that is longer, or encoded more times over, is one finding as a whole. */
export const LONGEST_TEXT = 32 * 1024 * 1024;
const DEEPEST_ENCODING = 8;

/** The kind of what is hidden because it could not be examined. */
export const UNEXAMINED = "Unexamined";

const NOTHING: readonly Finding[] = [];

/** Base64 has the lowest bit. */
const ESCAPES = ENCODINGS.map(
  ({ clues }, index): Detector => ({
    clues,
    inspect(scan, start) {
      scan.encodings |= 2 << index;
      return start;
    },
  }),
);

/** Runs detectors over a text, and over what the text says once its escapes are undone. */
export class Scanner {
  readonly #detectors: readonly Detector[];
  readonly screen: Screen;
  readonly #automaton: ClueAutomaton;
  /** By clue: the index of its detector. */
  readonly #owners: readonly number[];
  readonly #lengths: readonly number[];
  readonly longestClue: number;
  /** By detector: the offset before which its clues are skipped. Each text's lie past the last one's, so none is reset. */
  readonly #resumeAt: Float64Array;
  #nextBase = 0;
  readonly #afterKeys: Detector["afterKeys"];
  /** Counts the texts, and the layers of texts, in which a key was seen. */
  #keysSeen = 0;
  /** Whether the text that `find` read last may have escapes. */
  sawEscapes = false;

  constructor(detectors: readonly Detector[]) {
    const owners = detectors.length === 0 ? [] : [...detectors, ...ESCAPES, BASE64_RUNS];
    const clues = owners.flatMap((owner) => owner.clues);
    this.#detectors = owners;
    this.#afterKeys = detectors.find(({ afterKeys }) => afterKeys)?.afterKeys;
    this.screen = new Screen(owners);
    this.#automaton = new ClueAutomaton(clues);
    this.#owners = owners.flatMap((owner, index) => owner.clues.map(() => index));
    this.#lengths = clues.map((clue) => clue.length - (clue[0] === "B" ? 1 : 0));
    this.longestClue = Math.max(0, ...clues.map((clue) => clue.length));
    this.#resumeAt = new Float64Array(owners.length);
  }

  /** Without a clue, a text holds no secret. */
  hasClue(text: string): boolean {
    return this.#readerOf(text).advance(text, 0) >= 0;
  }

  /** The same, in fewer steps for a text of a few characters. */
  hasClueInWord(text: string): boolean {
    return !this.#automaton.clears(text) && this.hasClue(text);
  }

  /** The offset just past the first clue from `from` on, or -1 when the text can hold no secret. */
  nextClue(text: string, from: number): number {
    return this.#automaton.advance(text, from);
  }

  /** Whether the text holds a secret, or a secret key that a reading of its structure might find a value for. */
  isSuspect(text: string): boolean {
    return this.find(text).length > 0 || this.#keysSeen > 0;
  }

  /** In order, and none overlapping. */
  find(text: string): readonly Finding[] {
    this.sawEscapes = false;
    this.#keysSeen = 0;
    if (text.length > LONGEST_TEXT) return [{ start: 0, end: text.length, kind: UNEXAMINED }];
    const clues = this.#readerOf(text);
    const firstClue = clues.advance(text, 0);
    return firstClue < 0 ? NOTHING : this.#findFrom(text, clues, firstClue);
  }

  #findFrom(text: string, clues: ClueReader, firstClue: number): readonly Finding[] {
    const kind = this.#detectors[this.#owners[clues.ended[0]]].kindOfWhole?.(text);
    if (kind !== undefined) return [{ start: 0, end: text.length, kind, quote: undefined }];
    const findings = this.#inspect(text, text, clues, firstClue, 0);
    return findings.length < 2 ? findings : withoutOverlaps(findings);
  }

  #readerOf(text: string): ClueReader {
    return this.screen.read(text) ?? this.#automaton;
  }

  /** `searched` is the text, or as much of its start as can hold a clue. */
  #inspect(text: string, searched: string, clues: ClueReader, firstClue: number, depth: number): Finding[] {
    const resumeAt = this.#resumeAt;
    const base = this.#nextBase;
    this.#nextBase += text.length;
    const scan = new Scan(text);
    let lastClue = firstClue;
    for (let end = firstClue; end >= 0; end = clues.advance(searched, end, clues.state)) {
      lastClue = end;
      const { ended } = clues;
      for (let i = 0; i < ended.length; i++) {
        const owner = this.#owners[ended[i]];
        if (base + end <= resumeAt[owner]) continue;
        const reached = this.#detectors[owner].inspect(scan, end - this.#lengths[ended[i]], end);
        resumeAt[owner] = base + Math.min(reached, text.length);
      }
    }
    if (scan.encodings !== 0) return this.#readEncoded(scan, depth, firstClue, lastClue);
    if (scan.hasKey) this.#readRecords(scan);
    return scan.findings;
  }

  #readRecords(scan: Scan): void {
    this.#keysSeen++;
    this.#afterKeys?.(scan);
  }

  #readEncoded(scan: Scan, depth: number, firstClue: number, lastClue: number): Finding[] {
    const { text, runs } = scan;
    const encodings = scan.encodings >> 1;
    if (runs !== undefined) for (const run of runs) this.#inspectBase64(scan, run, depth);
    const keysSeen = this.#keysSeen;
    if (encodings !== 0) this.sawEscapes = true;
    const hidden =
      encodings === 0 ? NOTHING : this.#inspectDecoded(text, encodings, depth, firstClue, lastClue);
    if (scan.hasKey || this.#keysSeen > keysSeen) this.#readRecords(scan);
    if (hidden.length === 0) return scan.findings;
    // Decoding can blur a closing quote, so a quoted value keeps the end that it was first found to have.
    const quoted = new Set(
      scan.findings
        .filter(({ start, end }) => text[start - 1] === '"' && text[end] === '"')
        .map(({ start }) => start),
    );
    return scan.findings.concat(
      hidden.filter(({ start, kind }) => !quoted.has(start) || kind === UNEXAMINED),
    );
  }

  /** A run goes whole, since what is left of it could not be decoded. */
  #inspectBase64(scan: Scan, { start, end }: Range, depth: number): void {
    const text = printableTextOf(scan.text.slice(start, end));
    const clues = this.#readerOf(text);
    const clue = clues.advance(text, 0);
    if (clue < 0) return;
    const kind =
      depth < DEEPEST_ENCODING ? this.#inspect(text, text, clues, clue, depth + 1)[0]?.kind : UNEXAMINED;
    if (kind !== undefined) scan.report(start, end, kind);
  }

  /** Decoding makes new clues only around escapes, so the text is not searched again far from these and from known clues. */
  #inspectDecoded(
    text: string,
    encodings: number,
    depth: number,
    firstClue: number,
    lastClue: number,
  ): Finding[] {
    for (let index = 0; index < ENCODINGS.length; index++) {
      const decoded = encodings & (1 << index) ? decode(text, ENCODINGS[index]) : undefined;
      if (decoded === undefined) continue;
      if (depth >= DEEPEST_ENCODING) return [{ start: 0, end: text.length, kind: UNEXAMINED }];
      if (this.screen.read(decoded.text)?.advance(decoded.text, 0) === -1) break;
      const margin = this.longestClue;
      const tail = Math.max(0, Math.min(text.length - lastClue, decoded.tail) - margin);
      const searched = decoded.text.slice(0, decoded.text.length - tail);
      const earliest = Math.min(firstClue, decoded.head);
      let clue = this.#automaton.advance(searched, Math.max(0, earliest - margin - 1));
      // A search that starts in mid-word takes that place for a boundary.
      while (clue >= 0 && clue < earliest)
        clue = this.#automaton.advance(searched, clue, this.#automaton.state);
      const findings = this.#inspect(decoded.text, searched, this.#automaton, clue, depth + 1);
      for (const finding of findings) {
        for (const range of finding.quote ? [finding, finding.quote] : [finding]) {
          range.start = decoded.locate(range.start);
          range.end = decoded.locate(range.end);
        }
      }
      return findings;
    }
    return [];
  }
}
