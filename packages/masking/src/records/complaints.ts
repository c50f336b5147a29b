import { reportValue } from "../detectors/keyed-values.js";
import { closingQuote, endOfBrackets, endOfWord, isQuote } from "../detectors/value-extent.js";
import type { KeyKind } from "../keys/secret-keys.js";
import { looksOpaque } from "../keys/value-looks.js";
import { textBefore } from "../scanning/characters.js";
import { endOfMatch, matchAt, type Range, type Scan } from "../scanning/detector.js";
import type { Judge } from "./marks.js";

// A validator's or a database's message, which names a field in one place and quotes its value in another.

const PIECES = [
  // What leads up to a value.
  /(\b(?:(?<![,{-] |\n {0,64})value(?!=)|(?<=, )value(?= )|input_value|received|got|was|given|provided|actual|found|is invalid|(?<=' )argument)(?: (?:was|is|of))?(?:: ?|=| )(?:(?:type |an? )?(?:number|string|bigint)(?::? (?=[("'\d])))?|(?<=`) (?=\(`)|(?<=^|[\s"'(=])(?=(?:"[^\n"]+"|'[^\n']+'|`[^\n`]+`) is (?:not|too|invalid)\b))/,
  // A field's name: in quotes, before a complaint, or after a word that says it is one.
  /["'`][$-]{0,2}([\w.[\]/-]{1,64})(?: <\w{1,32}>)?["'`](?! ?[:=](?! rejected))/,
  /(?<![\w.-])([\w.-]{1,64})(?=:? (?:must|should|cannot|expected|is (?:not|invalid|too))\b|: invalid |\n {2}\w)/,
  /\b(?:(?:path|field|property|for|invalid|expected):? (?!value\b)|(?:at|on) \$input\.)([\w.-]{1,64})/,
  // Where the complaint about another field starts.
  /\}|\n(?! {2}\w)|\. (?=["'`])|[,;] (?=[\w.]{1,64}: )(?!received|got|actual|value)/,
];
const FIELD_AFTER =
  /(?: \(type \w{1,32}\))?((?: [a-z]{1,16}){0,6}?) (?:at|for|in|to) (?:: )?(?:the )?(?:(?:path|column|field|key|argument|property|parameter|option) )?(["'`]?)([\w.$[\]`/-]{1,128})/y;
const TYPE_NAME =
  /^(?:string|number|integer|boolean|object|array|bigint|symbol|function|date|nan|undefined|null)$/i;
/** How far a value may stand from its name. */
const REACH = 256;
let pieces: RegExp | undefined;

/** What a validator says it got may be only the value's type. */
export function isTypeName(text: string): boolean {
  return TYPE_NAME.test(text);
}

/** The value at `at`, and where what encloses it ends. */
function valueAt(scan: Scan, at: number): [Range, number] | undefined {
  const { text } = scan;
  const quote = endOfMatch(/\(?(?:`(?="))?(?=["'`])/y, text, at);
  if (quote >= 0 && isQuote(text[quote])) {
    const end = closingQuote(scan, quote);
    return [{ start: quote + 1, end }, Math.max(end, endOfMatch(/.`?\)?/y, text, end))];
  }
  if (/[([{]/.test(text[at] ?? "")) {
    const end = endOfBrackets(scan, at);
    const inset = text[at] === "{" || !/[)\]]/.test(text[end - 1]) ? 0 : 1;
    return [{ start: at + inset, end: end - inset }, end];
  }
  const word = text.slice(at, endOfWord(scan, at)).replace(/\.$/, "");
  // A small number is more likely the value's length.
  const isValue = /^\d{4,}$/.test(word) || looksOpaque(word);
  return isValue ? [{ start: at, end: at + word.length }, at + word.length] : undefined;
}

export function reportComplaints(scan: Scan, judge: Judge): void {
  const { text } = scan;
  pieces ??= new RegExp(PIECES.map(({ source }) => source).join("|"), "gi");
  let kind: KeyKind | undefined;
  let namedAt = 0;
  for (let at = 0; ; ) {
    const piece = matchAt(pieces, text, at);
    if (piece === null) return;
    at = piece.index + piece[0].length;
    if (piece.index > namedAt + REACH) kind = undefined;
    const name = piece[2] ?? piece[3] ?? piece[4];
    if (name !== undefined) {
      const named = judge(name);
      // What the message quotes after the field's name, such as a type, does not change the subject.
      const opensClause = piece[3] !== undefined && /[.,] $/.test(textBefore(text, piece.index, 2));
      if (named !== undefined || opensClause) [kind, namedAt] = [named, at];
    } else if (piece[1] === undefined) kind = undefined;
    else {
      const [value, end] = valueAt(scan, at) ?? [undefined, at + (piece[0] === "" ? 1 : 0)];
      const quoted = value && text.slice(value.start, value.end);
      const [, words, quote, field] = (value && matchAt(FIELD_AFTER, text, end)) ?? [];
      // A name in quotes right after the value is its own, whatever the message named before.
      if (field) kind = judge(field.replace(/[`$]|\.$/g, "")) ?? (quote && !words ? undefined : kind);
      // In `"password" is too short`, what is quoted is the name.
      const subject = piece[0] === "" && !field ? judge(quoted ?? "") : undefined;
      if (subject !== undefined) kind = subject;
      else if (value && kind && !isTypeName(quoted ?? "")) reportValue(scan, kind, value.start, value.end);
      if (value && kind) namedAt = end;
      at = end;
    }
  }
}
