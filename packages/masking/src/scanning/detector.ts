/** Where a secret lies in a text. */
export interface Finding {
  start: number;
  end: number;
  /** The name of the operator whose mask it gets. */
  readonly kind: string;
  /** What must enclose the mask, where it replaces a number or a list in JSON. */
  readonly quote?: Range | undefined;
}

export interface Range {
  start: number;
  end: number;
}

const MOST_READINGS = 16;
/** Searching a text this short costs less than remembering the answer. */
const SHORT_TEXT = 512;

/** One pass over one text, as the detectors share it. */
export class Scan {
  readonly findings: Finding[] = [];
  /** Up to here the text is a URL's user info, and so neither an address nor an assignment. */
  userInfoEnd = 0;
  /** A secret key's name was seen, with a value or without; or another sign of a record. */
  hasKey = false;
  /** A bit for each encoding of which a sign was seen. The lowest is that of base64. */
  encodings = 0;
  /** What may be text in base64. */
  runs: Range[] | undefined;
  #present: Map<string, boolean> | undefined;
  #charactersRead = 0;

  constructor(readonly text: string) {}

  /**
   * Notes that a detector has read from `start` to `end`, and returns `end`. Throws once the text has been
   * read many times over, which only one made to be slow brings about; it is then hidden whole.
   */
  read(start: number, end: number): number {
    this.#charactersRead += end - start;
    if (this.#charactersRead > MOST_READINGS * this.text.length + 65_536)
      throw new RangeError("The text is too tangled.");
    return end;
  }

  /** Returns `end`, where a detector usually goes on. */
  report(start: number, end: number, kind: string, quote?: Range): number {
    const last = this.findings.at(-1);
    // Joined at once, so that a long run of overlapping secrets is one object for the collector, not millions.
    if (last !== undefined && start > last.start && start < last.end) last.end = Math.max(last.end, end);
    else if (end > start) this.findings.push({ start, end, kind, quote });
    return end;
  }

  /** Remembered, so that asking at every clue stays linear. */
  includes(part: string): boolean {
    if (this.text.length <= SHORT_TEXT) return this.text.includes(part);
    this.#present ??= new Map();
    if (!this.#present.has(part)) this.#present.set(part, this.text.includes(part));
    return this.#present.get(part) as boolean;
  }
}

/** Finds one kind of secret. It runs only where the text holds one of its clues. */
export interface Detector {
  /** See `clue-automaton.ts`. */
  readonly clues: readonly string[];
  /** For `clues` that are common in clean text: rarer ones, without one of which the text needs no look. */
  readonly rarerClues?: readonly string[];
  /**
   * Looks at the clue between `start` and `end`, and returns the offset up to which later clues are of
   * no interest. To keep a scan linear, it tells `scan.read` of any long look beyond that offset.
   */
  inspect(scan: Scan, start: number, end: number): number;
  /** Reads the whole text once, if `scan.hasKey` holds for it or for what it decodes to. */
  afterKeys?(scan: Scan): void;
  /** A short cut, tried when the first clue is one of its own: the operator's name if the text is one secret. */
  kindOfWhole?(text: string): string | undefined;
}

/**
 * A detector for a sticky `pattern` that starts where its clue does. The secret is the whole match or,
 * if the pattern ends in a group, that group.
 */
export function patternDetector(
  kind: string,
  clues: readonly string[],
  pattern: RegExp,
  accepts: (secret: string) => boolean = () => true,
): Detector {
  return {
    clues,
    inspect(scan, start) {
      const match = matchAt(pattern, scan.text, start);
      if (match === null) return start;
      const secret = match[1] ?? match[0];
      const end = start + match[0].length;
      return accepts(secret) ? scan.report(end - secret.length, end, kind) : end;
    },
  };
}

/** `pattern` must be sticky or global. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where the sticky `pattern` ends when tried at `at`, or -1. Unlike `matchAt`, it allocates nothing. */
export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
