import { type Finding, merged, placed, type SecretSpan } from "@hushlog/masking/internal";

const OPEN_KEY = /BEGIN [A-Z\d ]{0,24}PRIVATE KEY(?![\s\S]*END [A-Z\d ]{0,24}PRIVATE KEY)/i;
const KEY_END = /END [A-Z\d ]{0,24}PRIVATE KEY/i;
const BASE64_RUN = /[A-Za-z\d+/]+={0,2}/g;
const FULL_LINE = 40;
/** Headers, a blank line and other writers' lines may come between. More than this, and the key was cut off. */
const MOST_OTHER_LINES = 8;

/** Follows a PEM key over the lines after its first, each of which may have a time or JSON around it. */
export class PrivateKeyLines {
  #opening: SecretSpan | undefined;
  #column = 0;
  #otherLines = 0;

  get isOpen(): boolean {
    return this.#opening !== undefined;
  }

  /** The line's own spans, and the part of an open key that it holds. */
  extend(line: string, spans: readonly SecretSpan[]): readonly Finding[] {
    const findings =
      this.#opening === undefined ? spans : merged([...this.#bodyIn(line, this.#opening), ...spans]);
    const opening = spans.find(({ start, end }) => end - start > 16 && OPEN_KEY.test(line.slice(start, end)));
    if (opening !== undefined) {
      this.#opening = opening;
      this.#column = opening.start;
      this.#otherLines = 0;
    }
    return findings;
  }

  #bodyIn(line: string, opening: SecretSpan): Finding[] {
    const body = [...line.matchAll(BASE64_RUN)]
      .map(({ 0: run, index }) => placed(opening, index, index + run.length, true))
      .filter(({ start, end }) => end - start >= FULL_LINE || this.#isLastLine(line, start, end));
    this.#column = body[0]?.start ?? this.#column;
    this.#otherLines = body.length > 0 ? 0 : this.#otherLines + 1;
    if (KEY_END.test(line) || this.#otherLines > MOST_OTHER_LINES) this.#opening = undefined;
    return body;
  }

  /** A short run counts where the full ones stood, if the text ends with it. */
  #isLastLine(line: string, start: number, end: number): boolean {
    return start === this.#column && /^(?:$|["'\\]|-----)/.test(line.slice(end, end + 5).trimEnd());
  }
}
