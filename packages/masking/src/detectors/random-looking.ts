import { type Detector, matchAt } from "../scanning/detector.js";

const SHORTEST = 20;
const TOKEN = /[\w+/-]{20,}={0,2}/g;
/** The words of a path, a name or a kind of digest, before or after a token. */
const WORDS_BEFORE = /^(?:\/|(?:[a-z]{1,24}\d{0,3}|\d{1,12})(?:\/|(?<=[a-z\d]{3})[_-]))*/;
const WORDS_AFTER = /(?:\/(?:[a-z]{2,24}(?:[_-][a-z]{2,24}){0,4}|[A-Z]{3}|\d{1,12})){0,16}\/?$/;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
const RUN = /[A-Z]?[a-z]+|[A-Z]+|\d+/g;
/** In random text a run of one kind of character is two or three long on average; a word is longer. */
const LONGEST_MEAN_RUN = 3.5;

function looksRandom(token: string): boolean {
  const parts =
    token
      .slice(0, 200)
      .replace(UUID, "-")
      .match(/[a-z\d]{8,}/gi) ?? [];
  const mixed = parts.filter((part) => /[a-z]/i.test(part)).join("");
  if (mixed.length < 16) return false;
  if (/^[\da-f]+$|^[A-Z2-7]+$/.test(mixed)) return /\d/.test(mixed);
  const inWords = mixed.match(/[A-Z]?(?=[a-z]{0,2}[aeiou])[a-z]{3,}/g)?.join("").length ?? 0;
  const isCamelCase = /[A-Z]/.test(mixed) && inWords > 0.65 * mixed.length;
  return !isCamelCase && mixed.length <= LONGEST_MEAN_RUN * (mixed.match(RUN)?.length ?? 0);
}

/** Reads the whole text at its first clue. */
export function randomLookingDetectors(): Detector[] {
  return [
    {
      clues: ["WWWWWWWW"],
      inspect(scan) {
        const { text } = scan;
        for (
          let match = matchAt(TOKEN, text, 0);
          match !== null;
          match = matchAt(TOKEN, text, TOKEN.lastIndex)
        ) {
          const [run] = match;
          const before = WORDS_BEFORE.exec(run.slice(0, 512))?.[0].length ?? 0;
          const token = run.slice(before, run.length - (WORDS_AFTER.exec(run.slice(-256))?.[0].length ?? 0));
          const start = match.index + before;
          if (token.length >= SHORTEST && looksRandom(token))
            scan.report(start, start + token.length, "RandomLooking");
        }
        return text.length;
      },
    },
  ];
}
