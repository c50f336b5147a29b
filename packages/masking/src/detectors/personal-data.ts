import { PERSONAL_DATA, PERSONAL_KEY_CLUES, personalKeyKind } from "../keys/personal-keys.js";
import type { KeyKind } from "../keys/secret-keys.js";
import { type Detector, endOfMatch, matchAt, patternDetector } from "../scanning/detector.js";
import { keysInText } from "./keys-in-text.js";
import { nationalIds } from "./national-ids.js";
import { ipAddresses, phoneNumbers, ssn } from "./personal-numbers.js";

/** The start of a token with digits that is long enough, unless it goes on from another number. */
const CANDIDATE = /(?<![A-Za-z\d]|\d[./-])(?=[A-Z]{0,6}[ -]?\d[\dA-Z ./+-]{4})[A-Z\d]/g;

/** Reads the whole text at its first clue. */
function nationalIdsInText(): Detector {
  const ids = nationalIds().map(
    ([{ source }, isValid]) =>
      [new RegExp(`${source}(?![A-Za-z\\d]|[.-]\\d|(?<= \\d{3,4}) \\d{3,4}\\b)`, "y"), isValid] as const,
  );
  return {
    clues: ["DD"],
    inspect(scan) {
      const { text } = scan;
      for (
        let match = matchAt(CANDIDATE, text, 0);
        match !== null;
        match = matchAt(CANDIDATE, text, match.index + 1)
      ) {
        for (const [pattern, isValid] of ids) {
          const end = endOfMatch(pattern, text, match.index);
          if (end > 0 && isValid?.(text.slice(match.index, end).replace(/\W/g, "")) !== false)
            scan.report(match.index, end, PERSONAL_DATA);
        }
      }
      return text.length;
    },
  };
}

export function personalDataDetectors(): Detector[] {
  return [
    ...phoneNumbers(PERSONAL_DATA),
    ...ipAddresses(PERSONAL_DATA),
    ssn(PERSONAL_DATA),
    patternDetector(
      PERSONAL_DATA,
      ["BHH:HH:HH:HH:HH", "BHH-HH-HH-HH-HH", "BHHHH.HHHH.HHHH"],
      /(?<!\b[\da-f]{2}[:-])(?:[\da-f]{2}(?:[:-][\da-f]{2}){5}(?![:-][\da-f]{2}\b)|(?=[\d.]{0,13}[a-f])[\da-f]{4}(?:\.[\da-f]{4}){2})(?![a-z\d])/iy,
    ),
    nationalIdsInText(),
    keysInText(PERSONAL_KEY_CLUES.split(" "), personalKeyKind),
  ];
}

export function judgePersonalKey(key: string): KeyKind | undefined {
  return personalKeyKind(key);
}
