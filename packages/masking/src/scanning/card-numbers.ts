/** An issuer's leading digits, then the rest of each length that it issues. */
const ISSUED = new RegExp(
  `^(?:${[
    /4\d{12}(?:\d{3}){0,2}/, // Visa
    /(?:5[1-5]\d\d|222[1-9]|22[3-9]\d|2[3-6]\d\d|27[01]\d|2720)\d{12}/, // Mastercard
    /3[47]\d{13}/, // American Express
    /(?:6011|64[4-9]\d|65\d\d)\d{12}(?:\d{3})?/, // Discover
    /35(?:2[89]|[3-8]\d)\d{12}(?:\d{3})?/, // JCB
    /3(?:0[0-59]|[689]\d)\d{11}(?:\d\d)?/, // Diners Club
    /62\d{14,17}/, // UnionPay
    /(?:5018|5020|5038|5893|6304|6759|676[1-3])\d{12,15}/, // Maestro
    /(?:220[0-4]|5019|50[689]\d|60[6-8]\d|63[67]\d|9792)\d{12}/, // Mir, Dankort, Elo, RuPay, Troy and others
  ]
    .map((issuer) => issuer.source)
    .join("|")})$`,
);

/** Epoch time in milliseconds, microseconds or nanoseconds, a compact date and time, or a placeholder. */
const NEVER_A_CARD = /^(?:1[5-9]\d{11}(?:\d{3}){0,2}|20[0-4]\d[01]\d[0-3]\d{7}|0+)$/;

export const FEWEST_CARD_DIGITS = 12;
export const MOST_CARD_DIGITS = 19;

export function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let i = digits.length - 1, doubles = false; i >= 0; i--, doubles = !doubles) {
    const digit = digits.charCodeAt(i) - 48;
    sum += doubles ? (digit > 4 ? 2 * digit - 9 : 2 * digit) : digit;
  }
  return sum % 10 === 0;
}

/** One in ten product barcodes that begin with 4 would pass for one of Visa's rare 13-digit numbers. */
function isBarcode(digits: string): boolean {
  if (digits.length !== 13) return false;
  return [...digits].reduce((sum, digit, index) => sum + Number(digit) * (index % 2 ? 3 : 1), 0) % 10 === 0;
}

/** Whether `digits` is a card number on its own evidence. */
export function isIssuedCard(digits: string): boolean {
  return passesLuhn(digits) && ISSUED.test(digits) && !isBarcode(digits);
}

/** Whether `digits` is a card number, given that a card word stands near it. */
export function couldBeCard(digits: string): boolean {
  const fits = digits.length >= FEWEST_CARD_DIGITS && digits.length <= MOST_CARD_DIGITS;
  return fits && passesLuhn(digits) && (digits[0] > "2" || !NEVER_A_CARD.test(digits));
}
