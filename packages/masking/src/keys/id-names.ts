import { textBefore } from "../scanning/characters.js";

// Of random 16-digit ids, one in 35 would pass for a card. The name before one settles it.

const ID =
  /(?:(?<![a-zA-Z])(?:[uU]?[iI][dD][sS]?|(?:span|parent|trace|order|user|session|request)id)|(?<=[a-z\d])I[dD]s?|[oO]ffsets?|OFFSETS?|[sS]ession)/
    .source;
const ID_KEY = new RegExp(`${ID}$`);
/** The name, and what joins it to its value in prose, JSON, XML or a query. */
const ID_LEAD = new RegExp(`${ID}[\\\\"']{0,4} ?(?:[:=>#]|=>)? ?[\\\\"'[]{0,4}(?:\\d{1,19}"?, ?"?)?-?$`);
const PAYMENT_WORD =
  /card|account|acct|pay(?!load)|credit|debit|billing|bank|wallet|visa|amex|(?<![a-z])(?:pan|ccn?)(?![a-z])/i;

const namesPayment = (text: string): boolean => PAYMENT_WORD.test(text.replace(/(?<=[a-z])(?=I[dD])/g, " "));

/** Whether a key says id or offset, and names no card, account or payment. */
export function namesAnId(key: string): boolean {
  return ID_KEY.test(key.slice(-16)) && !namesPayment(key);
}

/** The same, of the words before `at`. */
export function followsIdName(text: string, at: number): boolean {
  const lead = textBefore(text, at, 48);
  return ID_LEAD.test(lead) && !namesPayment(lead);
}
