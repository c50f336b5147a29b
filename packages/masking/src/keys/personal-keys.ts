import { type KeyKind, wordsOf } from "./secret-keys.js";

export const PERSONAL_DATA = "PersonalData";

/** A value of this many digits or more, which in text reaches as far as `extent` does. */
function numbered(fewestDigits: number, extent: RegExp): KeyKind {
  const accepts = (text: string): boolean =>
    text.length <= 64 &&
    text.replace(/\D/g, "").length >= fewestDigits &&
    !/^\d{4}-\d\d-\d\d(?:T|$)|^-?\d\.\d+$/.test(text);
  return { operator: PERSONAL_DATA, accepts, acceptsInProse: accepts, extent, reachesMembers: true };
}

const GROUPS =
  /(?:[A-Z]{1,3} )?[+(]?[A-Z]{0,3}\d[\dA-Z]*(?:(?:\)? ?|[./-]| \()\d[\dA-Z]*){0,8}(?: [A-D]\b)?/y;
const DATE =
  /\d{1,2}(?:st|nd|rd|th|\.)? [A-Za-z]{3,9}\.?,? \d{4}|[A-Za-z]{3,9}\.? \d{1,2}(?:st|nd|rd|th)?,? \d{4}/y;
const NUMBER = "(?: ?(?:number|num|no|nr|id|code)s?)";

let rows: (readonly [RegExp, KeyKind | undefined])[] | undefined;

/** The first row that matches the last words of a key decides. */
function endings(): (readonly [RegExp, KeyKind | undefined])[] {
  const number = numbered(5, GROUPS);
  const birth: KeyKind = {
    ...numbered(1, DATE),
    accepts: (text) => /\d/.test(text),
    acceptsInProse: (text) => /\d{4}|\d\d[./-]\d\d/.test(text),
  };
  const table: [string, KeyKind | undefined][] = [
    [
      "dob|date ?of ?birth|birth ?(?:date|day)|born(?: on)?|geburts(?:datum|tag)|geboortedatum|(?:fecha|data|date) ?(?:d[ei] ?)?(?:nacimiento|nascimento|nascita|naissance)",
      birth,
    ],
    [
      `(?:(?:tele|cell|mobile)?phone|mobile|tel|fax|msisdn|whatsapp|telefon[eo]?|celular)${NUMBER}?(?: \\d)?`,
      numbered(7, GROUPS),
    ],
    [
      `(?:passport|bank ?account|bban|clabe|bsb|sort ?code|kontonummer|driv(?:ers?|er s|ing) ?licen[cs]e)${NUMBER}?|(?:account|acct|routing) ?(?:number|num|no|nr)`,
      number,
    ],
    [
      `(?:national|tax|taxpayer|identity|id ?card|social ?insurance|national ?insurance|tax ?file|personal|nhs|ni|vat|my|citizen|government|resident)(?: identi(?:ty|fication))?${NUMBER}`,
      number,
    ],
    [
      `(?:tin|ein|itin|sin|nin|nino|utr|tfn|bsn|pps|ppsn|pesel|nip|cpr|hetu|personnummer|fodselsnummer|fnr|steuer ?(?:id|nummer)|ahv|nir|insee|dni|nie|nif|codice ?fiscale|cpf|cnpj|curp|rfc|rut|cuit|cuil|aadhaa?r|nric|rrn|snils|inn|tckn|kimlik|cnp|oib)${NUMBER}?`,
      numbered(6, GROUPS),
    ],
    ["mac(?: ?addr(?:ess)?)?", { operator: PERSONAL_DATA, accepts: (text) => /^[\da-f]{12}$/i.test(text) }],
  ];
  return table.map(([words, kind]) => [new RegExp(`(?:^| )(?:${words})$`), kind]);
}

/** What a key says of the personal data under it; undefined for any other key. */
export function personalKeyKind(key: string): KeyKind | undefined {
  rows ??= endings();
  const words = wordsOf(key.replace(/[øö]/g, "o").replace(/é/g, "e"));
  return rows.find(([ending]) => ending.test(words))?.[1];
}

/** No key names personal data without one of these clues. */
export const PERSONAL_KEY_CLUES =
  "dob birth born geb naci nasc naiss phone mobile tel fax msisdn whatsapp celular passport acc bban clabe bsb sort nummer licen routing national tax ident card insur personal nhs BniX vat Bmy citizen government resident tinX einX sinX nin utr tfn bsn pps pesel nip cpr hetu fnr steuer ahv nir insee dni nieX nif fiscale cpf cnp curp rfc rutX cui aadha nric rrn snils innX tckn kimlik oib mac";
