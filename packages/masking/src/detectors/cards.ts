import { followsIdName } from "../keys/id-names.js";
import { isInUuid } from "../keys/value-looks.js";
import { couldBeCard, FEWEST_CARD_DIGITS, isIssuedCard, MOST_CARD_DIGITS } from "../scanning/card-numbers.js";
import { characterAt, codeAt, isDigit, isLetter, textBefore } from "../scanning/characters.js";
import { type Detector, endOfMatch, type Range, type Scan } from "../scanning/detector.js";

const PERCENT = 0x25;
const SEPARATORS = " -.+_\t";
/** How digits are grouped on a card, as the lengths of the groups. */
const PRINTED_LAYOUT = /^(?:444(?:[1-7]|4[1-3])|46[45]|88)$/;
const CARD_WORD =
  /(?<!dis|wild|score|post|sim.?|gift.?)card(?!i|.?id)|(?<![a-z\d])(?:pan|ccnum\w*|visa|amex|maestro|debit|ccn?(?!\d))(?![a-z])/i;

/** How far past a number a card word counts. */
export const CARD_WORD_AFTER = 24;

/** Digits that a hex letter touches are a part of a hash, in which `cc` is no word. */
const HEX_ID = /^[a-f]|[a-f]$/i;

function hasCardWordNear(text: string, start: number, end: number): boolean {
  if (
    HEX_ID.test(textBefore(text, start, 1) + text.slice(start, end + 1)) &&
    !/(?:card|pan)$/i.test(textBefore(text, start, 4)) &&
    (!/(?<![a-z\d])ccn?$/i.test(textBefore(text, start, 4)) || isLetter(codeAt(text, end)))
  )
    return false;
  return (
    CARD_WORD.test(textBefore(text, start, 40)) || CARD_WORD.test(text.slice(end, end + CARD_WORD_AFTER))
  );
}

/** Where the next group would start, after one that ends at `end`. */
function afterGap(text: string, end: number): number {
  if (isDigit(codeAt(text, end + 1))) return end + 1;
  return end + (text.startsWith(" - ", end) ? 3 : text.startsWith("  ", end) ? 2 : 1);
}

/** Whether the digits belong to something longer: a word, a hash, an id such as `blk_47…`, or a fraction. */
function isEmbedded(text: string, start: number, end: number): boolean {
  if (isLetter(codeAt(text, start - 1)) || isLetter(codeAt(text, end))) return true;
  if (/[a-z\d]_-?$/i.test(textBefore(text, start, 3))) return true;
  if (characterAt(text, start - 1) === "." && isDigit(codeAt(text, start - 2))) return true;
  // A spreadsheet or a float column writes a card with `.0` after it.
  return characterAt(text, end) === "." && endOfMatch(/\.(?!0(?!\d))\d/y, text, end) > 0;
}

/** A span id is 16 hex digits, which now and then are all decimal: in compact JSON, or in a `traceparent`. */
const BEFORE_SPAN_ID = /(?:"@sp": ?"|[\da-f]{32}-)$/i;

/** Magnetic stripe data opens with `%B`. */
function standsAlone(text: string, start: number, end: number): boolean {
  return (
    !isEmbedded(text, start, end) || (characterAt(text, start - 1) === "B" && characterAt(text, end) === "^")
  );
}

/** Two of three signs make a card: its form, its issuer and a card word. */
function isCardAt(text: string, start: number, end: number, layout: string): boolean {
  const digits = text.slice(start, end).replace(/\D/g, "");
  const hasCardForm =
    (end - start === digits.length || PRINTED_LAYOUT.test(layout)) && standsAlone(text, start, end);
  const signs = +hasCardForm + +isIssuedCard(digits);
  if (signs === 0 || !couldBeCard(digits) || (signs === 1 && !hasCardWordNear(text, start, end)))
    return false;
  if ((characterAt(text, end) === "-" || characterAt(text, start - 1) === "-") && isInUuid(text, start))
    return false;
  if (end - start === 16 && BEFORE_SPAN_ID.test(textBefore(text, start, 33))) return false;
  // Nobody writes an id in a card's groups.
  if (PRINTED_LAYOUT.test(layout) && layout !== "88") return true;
  return !followsIdName(text, start) || CARD_WORD.test(text.slice(end, end + CARD_WORD_AFTER));
}

/** Where the card is a number in JSON, the quote of its key, so that the mask becomes a string. */
function quoteOfMember(text: string, start: number, end: number): Range | undefined {
  if (endOfMatch(/\s{0,64}[,\]}]/y, text, end) < 0) return undefined;
  const lead = /":\s*(?:\[[\d.,\s]*)?$/.exec(textBefore(text, start, 128))?.[0];
  return lead === undefined ? undefined : { start: start - lead.length, end: start - lead.length + 1 };
}

/** Reports the longest card whose first group of digits holds the clue's start. */
function inspect(scan: Scan, clueStart: number, clueEnd: number): number {
  const { text } = scan;
  let start = clueStart;
  while (isDigit(codeAt(text, start - 1))) start--;
  // An escape that ends in digits, such as `%20`, is not part of the number.
  if (codeAt(text, start - 1) === PERCENT) start += 2;
  let found = -1;
  let firstEnd = -1;
  let count = 0;
  let layout = 0;
  // Luhn's sum so far, and what it adds up to if one more digit follows. Most are ids, and fail before any is cut out.
  let sum = 0;
  let nextSum = 0;
  for (let groupStart = start; ; ) {
    let end = groupStart;
    for (let code = codeAt(text, end); isDigit(code); code = codeAt(text, ++end)) {
      const digit = code - 48;
      const doubled = (sum + 2 * digit - (digit > 4 ? 9 : 0)) | 0;
      sum = (nextSum + digit) | 0;
      nextSum = doubled;
    }
    if (firstEnd < 0) firstEnd = end;
    count += end - groupStart;
    if (end === groupStart || count > MOST_CARD_DIGITS) break;
    layout = 10 * layout + Math.min(end - groupStart, 9);
    if (count >= FEWEST_CARD_DIGITS && sum % 10 === 0 && isCardAt(text, start, end, `${layout}`)) found = end;
    const next = characterAt(text, end);
    // A slash also parts the ids in a path, and a card from its expiry date.
    if (!SEPARATORS.includes(next) && !(next === "/" && /^4(?:4{0,2}|6)$/.test(`${layout}`))) break;
    groupStart = afterGap(text, end);
  }
  if (found > 0) scan.report(start, found, "CreditCard", quoteOfMember(text, start, found));
  // The next group may open a card too, and one that overlaps this one must not show its tail.
  return Math.max(clueEnd, firstEnd);
}

const ODDLY_PARTED = ["DDDD/DDDD/DDDD", "DDDD/DDDDDD/DD", "DDDD  DDDD  DDDD", "DDDD - DDDD - DDDD"];

export const CREDIT_CARD: Detector = {
  clues: [
    "DDDDDDDDDDDD",
    "DDDDSDDDDSDDDD",
    "DDDDSDDDDDDSDD",
    "DDDDDDDDSDDDDDDDD",
    "DDDDDDSDDDDDDD",
    ...ODDLY_PARTED,
  ],
  // Times and ids have neither an issuer's digit in a card's form, nor a card word.
  rarerClues: [
    ..."BCDDDDDDDDDDDD BCDDDSDDDDSDDDD BCDDDSDDDDDDSDD BCDDDDDDDSDDDDDDDD D^".split(" "),
    ..."card visa amex maestro debit ccn ccX Xcc panX Xpan".split(" "),
    ...ODDLY_PARTED,
  ],
  inspect,
  kindOfWhole: (text) => (text.length <= MOST_CARD_DIGITS && isIssuedCard(text) ? "CreditCard" : undefined),
};
