/** The digits, the first so many letters in either case, and two more characters by their codes. */
export interface Alphabet {
  readonly letters: number;
  readonly one: number;
  readonly other: number;
}

export const HEX: Alphabet = { letters: 6, one: 0x30, other: 0x30 };
export const BASE64: Alphabet = { letters: 26, one: 0x2b, other: 0x2f };

export interface AlphabetReader {
  /** How many characters from `start` up to `end`, which lies past it, are not in the alphabet. */
  countOthers(text: string, start: number, end: number, alphabet: Alphabet): number;
}

/** A pattern would branch on each random character, and take three times as long. */
export const BY_CHARACTER: AlphabetReader = {
  countOthers(text, start, end, { letters, one, other }) {
    let fitting = 0;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      fitting +=
        +((code - 0x30) >>> 0 < 10) |
        +(((code | 0x20) - 0x61) >>> 0 < letters) |
        +(code === one) |
        +(code === other);
    }
    return end - start - fitting;
  },
};
