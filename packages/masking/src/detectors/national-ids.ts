import { passesLuhn } from "../scanning/card-numbers.js";

/** A pattern, and the check of a match without its separators. */
export type NationalId = readonly [pattern: RegExp, isValid?: (id: string) => boolean];

const weighted = (id: string, weights: readonly number[]): number =>
  weights.reduce((sum, weight, index) => sum + weight * Number(id[index]), 0);
const downFrom = (first: number, last: number): number[] =>
  Array.from({ length: first - last + 1 }, (_, index) => first - index);
const endsIn = (id: string, characters: string, index: number): boolean => id.at(-1) === characters[index];

/** Whether the digit after the weighted ones is Brazil's check digit for them. */
const hasBrazilianDigit = (id: string, weights: readonly number[]): boolean =>
  ((weighted(id, weights) * 10) % 11) % 10 === Number(id[weights.length]);

function passesVerhoeff(id: string): boolean {
  let check = 0;
  for (const [place, character] of [...id].reverse().entries()) {
    let digit = Number(character);
    for (let turn = 0; turn < place % 8; turn++) digit = Number("1576283094"[digit]);
    // The product in the dihedral group of order 10.
    const rotation = (check < 5 ? check + digit : check - digit + 10) % 5;
    check = rotation + (check < 5 === digit < 5 ? 0 : 5);
  }
  return check === 0;
}

function isCodiceFiscale(id: string): boolean {
  let sum = 0;
  for (let at = 0; at < 15; at++) {
    const value = Number.parseInt(id[at], 36) - (id[at] > "9" ? 10 : 0);
    sum += at % 2 ? value : "BAFHJNPRTVCESULDGIMOQKWZYX".charCodeAt(value) - 65;
  }
  return id.charCodeAt(15) - 65 === sum % 26;
}

/** Of its first ten digits, just one is repeated. */
function isGermanTaxId(id: string): boolean {
  let product = 10;
  for (const digit of id.slice(0, 10)) product = (((Number(digit) + product) % 10 || 10) * 2) % 11;
  const repeated = new Set([...id.slice(0, 10)].filter((digit, at) => id.indexOf(digit) < at));
  return repeated.size === 1 && (11 - product) % 10 === Number(id[10]);
}

function isTurkishId(id: string): boolean {
  const tenth = weighted(id, [7, 9, 7, 9, 7, 9, 7, 9, 7]) % 10;
  return id.endsWith(`${tenth}${weighted(id, Array(10).fill(1)) % 10}`);
}

/**
 * The ids that can be told by their form. One that is only a short run of digits, such as a Dutch BSN, would
 * be one number in ten, so it is known by its name alone.
 */
export const nationalIds = (): readonly NationalId[] => [
  // Argentina: CUIT
  [/(?:2[0347]|3[034])-\d{8}-\d/, (id) => weighted(id, [5, 4, 3, 2, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0],
  // Belgium: national register number
  [
    /\d\d\.[01]\d\.[0-3]\d-\d{3}\.\d\d/,
    (id) => ["", "2"].some((century) => 97 - (Number(century + id.slice(0, 9)) % 97) === Number(id.slice(9))),
  ],
  // Brazil: CPF, CNPJ
  [
    /\d{3}\.?\d{3}\.?\d{3}-?\d\d/,
    (id) => [10, 11].every((first) => hasBrazilianDigit(id, downFrom(first, 2))),
  ],
  [
    /\d\d\.\d{3}\.\d{3}\/\d{4}-\d\d/,
    (id) => [5, 6].every((first) => hasBrazilianDigit(id, [...downFrom(first, 2), ...downFrom(9, 2)])),
  ],
  // Canada: SIN
  [/\d{3}[ -]\d{3}[ -]\d{3}/, passesLuhn],
  // Chile: RUT
  [
    /\d\d?\.?\d{3}\.?\d{3}-[\dK]/,
    (id) => endsIn(id, "0K987654321", weighted(id.padStart(9, "0"), [3, 2, 7, 6, 5, 4, 3, 2]) % 11),
  ],
  // China: resident id
  [
    /[1-8]\d{5}(?:19|20)\d\d[01]\d[0-3]\d{4}[\dX]/,
    (id) =>
      endsIn(
        id,
        "10X98765432",
        weighted(
          id,
          downFrom(17, 1).map((power) => 2 ** power % 11),
        ) % 11,
      ),
  ],
  // Denmark: CPR, which has had no check digit since 2007
  [/(?:0[1-9]|[12]\d|3[01])(?:0[1-9]|1[0-2])\d\d-\d{4}/],
  // Finland: henkilötunnus
  [
    /[0-3]\d[01]\d{3}[-+A-FU-Y]\d{3}[\dA-Y]/,
    (id) => endsIn(id, "0123456789ABCDEFHJKLMNPRSTUVWXY", Number(id.slice(0, 6) + id.slice(-4, -1)) % 31),
  ],
  // France: NIR
  [
    /[12] ?\d\d ?[01]\d ?\d[\dAB] ?\d{3} ?\d{3} ?\d\d/,
    (id) =>
      97 - (Number(id.slice(0, 13).replace("2A", "19").replace("2B", "18")) % 97) === Number(id.slice(13)),
  ],
  // Germany: Steuer-ID
  [/[1-9]\d ?\d{3} ?\d{3} ?\d{3}/, isGermanTaxId],
  // India: Aadhaar, PAN
  [/(?<!\d{4} )[2-9]\d{3}[ -]\d{4}[ -]\d{4}/, passesVerhoeff],
  [/[A-Z]{3}[ABCFGHJLPT][A-Z]\d{4}[A-Z]/],
  // Ireland: PPS number
  [/\d{7}[A-W]/, (id) => endsIn(id, "WABCDEFGHIJKLMNOPQRSTUV", weighted(id, downFrom(8, 2)) % 23)],
  // Italy: codice fiscale
  [/[A-Z]{6}\d\d[A-T]\d\d[A-Z]\d{3}[A-Z]/, isCodiceFiscale],
  // Mexico: CURP. Its alphabet has Ñ after N.
  [
    /[A-Z]{4}\d{6}[HMX][A-Z]{5}[A-Z\d]\d/,
    (id) =>
      [...id].reduce(
        (sum, sign, at) => sum + (Number.parseInt(sign, 36) + (sign > "N" ? 1 : 0)) * (18 - at),
        0,
      ) %
        10 ===
      0,
  ],
  // Norway: fødselsnummer
  [
    /[0-7]\d[01]\d{3} ?\d{5}/,
    (id) =>
      weighted(id, [3, 7, 6, 1, 8, 9, 4, 5, 2, 1]) % 11 === 0 &&
      weighted(id, [5, 4, 3, 2, 7, 6, 5, 4, 3, 2, 1]) % 11 === 0,
  ],
  // Poland: PESEL
  [
    /\d\d(?:[02][1-9]|[13][0-2])(?:0[1-9]|[12]\d|3[01])\d{5}/,
    (id) => weighted(id, [1, 3, 7, 9, 1, 3, 7, 9, 1, 3, 1]) % 10 === 0,
  ],
  // Russia: SNILS
  [/\d{3}-\d{3}-\d{3}[ -]\d\d/, (id) => (weighted(id, downFrom(9, 1)) % 101) % 100 === Number(id.slice(9))],
  // Singapore: NRIC
  [
    /[STFG]\d{7}[A-Z]/,
    (id) =>
      endsIn(
        id,
        id[0] > "G" ? "JZIHGFEDCBA" : "XWUTRQPNMLK",
        (weighted(id.slice(1), [2, 7, 6, 5, 4, 3, 2]) + ("TG".includes(id[0]) ? 4 : 0)) % 11,
      ),
  ],
  // South Africa
  [/\d\d(?:0[1-9]|1[0-2])[0-3]\d{5}[01][89]\d/, passesLuhn],
  // South Korea: resident registration number, which has had no check digit since 2020
  [/\d\d(?:0[1-9]|1[0-2])[0-3]\d-[1-8]\d{6}/],
  // Spain: DNI, NIE
  [
    /(?:[XYZ]-?|\d)\d{7}-?[A-Z]/,
    (id) =>
      endsIn(
        id,
        "TRWAGMYFPDXBNJZSQVHLCKE",
        Number(id.slice(0, 8).replace(/\D/, (sign) => `${"XYZ".indexOf(sign)}`)) % 23,
      ),
  ],
  // Sweden: personnummer. A compact date and time is not one.
  [
    /(?:19\d\d|(?:20[01]\d|\d\d)(?=\d{4}[-+]))(?:0[1-9]|1[0-2])\d\d[-+]?\d{4}/,
    (id) => passesLuhn(id.slice(-10)),
  ],
  // Switzerland: AHV number
  [
    /756\.?\d{4}\.?\d{4}\.?\d\d/,
    (id) =>
      weighted(
        id,
        downFrom(12, 0).map((at) => (at % 2 ? 3 : 1)),
      ) %
        10 ===
      0,
  ],
  // Turkey: kimlik number
  [/[1-9]\d{10}/, isTurkishId],
  // United Kingdom: National Insurance number, which has no check digit
  [/[A-CEGHJ-PR-TW-Z][A-CEGHJ-NPR-TW-Z] ?\d\d ?\d\d ?\d\d ?[A-D]/],
];
