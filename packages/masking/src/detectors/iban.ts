import { isInUuid } from "../keys/value-looks.js";
import { characterAt, codeAt, isAlphanumeric, isDigit } from "../scanning/characters.js";
import type { Detector } from "../scanning/detector.js";

/** The countries of the IBAN registry, by the length of their numbers. */
const COUNTRIES_BY_LENGTH: Record<number, string> = {
  15: "NO",
  16: "BE",
  18: "DK FI FK FO GL NL SD",
  19: "MK SI",
  20: "AT BA EE KZ LT LU MN XK",
  21: "CH HR LI LV",
  22: "BG BH CR DE GB GE IE ME RS VA",
  23: "AE GI IL IQ OM SO TL",
  24: "AD CZ ES MD PK RO SA SE SK TN VG",
  25: "LY PT ST",
  26: "IS TR",
  27: "BI DJ FR GR IT MC MR SM",
  28: "AL AZ BY CY DO GT HN HU LB NI PL SV",
  29: "BR EG PS QA UA",
  30: "JO KW MU YE",
  31: "MT SC",
  32: "LC",
  33: "RU",
};

let lengths: Map<string, number> | undefined;

function lengthFor(country: string): number | undefined {
  lengths ??= new Map(
    Object.entries(COUNTRIES_BY_LENGTH).flatMap(([length, countries]) =>
      countries.split(" ").map((code) => [code, Number(length)]),
    ),
  );
  return lengths.get(country.toUpperCase());
}

function passesChecksum(iban: string): boolean {
  let remainder = 0;
  for (let i = 0; i < iban.length; i++) {
    const code = iban.charCodeAt((i + 4) % iban.length);
    remainder = (isDigit(code) ? remainder * 10 + code - 48 : remainder * 100 + (code | 32) - 87) % 97;
  }
  return remainder === 1;
}

export const IBAN: Detector = {
  clues: ["BLLDDWWWWWW", "BLLDDSWWWWSWWWW", "BLLDD WWWWW", "BLLDD W WWWW", "ibanLLDD"],
  inspect(scan, clueStart) {
    const { text } = scan;
    const start = isDigit(codeAt(text, clueStart + 2)) ? clueStart : clueStart + "iban".length;
    const length = lengthFor(text.slice(start, start + 2));
    if (length === undefined) return start;
    let iban = "";
    let end = start;
    while (iban.length < length) {
      if (end > start && " -+.".includes(characterAt(text, end))) end++;
      if (!isAlphanumeric(codeAt(text, end))) return start;
      iban += characterAt(text, end++);
    }
    // Ids in lower-case hex pass the checksum once in 97 times.
    if (
      isAlphanumeric(codeAt(text, end)) ||
      !passesChecksum(iban) ||
      isInUuid(text, start) ||
      (/^[a-f\d]+$/.test(iban) && !/^[a-z]+\d+$/.test(iban))
    )
      return start;
    return scan.report(start, end, "Iban");
  },
};
