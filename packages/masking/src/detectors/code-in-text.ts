import { isDescription } from "../keys/explanations.js";
import { textBefore } from "../scanning/characters.js";
import { endOfMatch, matchAt, type Range, type Scan } from "../scanning/detector.js";
import { endOfBrackets } from "./value-extent.js";

// After a secret key, code has placeholders, types and objects where other text has a value.

/** A named or numbered parameter, another table's column, or a function of either. */
const PLACEHOLDER =
  /(?:[$@][a-zA-Z_]\w{0,63}|[$?:]\d{1,3}|\w{1,32}\.\w{0,32}(?:token|password|secret|key|hash)|VALUES\(\w{1,64}\)|\w{1,16}\((?:\?|[$@:]\w{1,64}))(?=[,;)}\]]{0,4}(?:[\s"'`\\]|$)|,\w{1,64} ?[:=])/y;
const IN_SQL =
  /\b(?:update\s+\S+\s+set|(?:from|update)\s[^;]{1,1024}?\swhere|on conflict|key update|exec(?:ute)?\s+[\w.[\]]+\s+@)[^;]*$/i;
const IN_GRAPHQL =
  /(?:\b(?:query|mutation|subscription)\s*\w*\s*\(\s*\$\w+\s*:|\{\s*(?:\w+:\s*)?\w+\s*\(\s*\w+\s*:)/;
const GRAPHQL_TYPE = /\[?[A-Z][A-Za-z]{1,64}!?\]?!?(?=\s{0,64}[,)$]|( ?= ?)")/y;
const CONTEXT = 1024;

/** The end of `$name` or `@name` in SQL or GraphQL, or -1. Anywhere else, it may well be a password. */
export function endOfPlaceholder(scan: Scan, key: Range, at: number): number {
  const { text } = scan;
  const end = endOfMatch(PLACEHOLDER, text, at);
  if (end < 0) return end;
  const lead = textBefore(text, at, CONTEXT);
  const isArgument = text[key.end] === ":" && text[at] === "$";
  return (isArgument ? IN_GRAPHQL : IN_SQL).test(lead) ? end : -1;
}

/** In `($password: String = "…")`, the end of the type and of the `=` that may follow it; or -1. */
export function endOfVariableType({ text }: Scan, key: Range, at: number): number {
  const isVariable = text[key.start - 1] === "$" && text[key.end] === ":";
  const end = isVariable ? endOfMatch(GRAPHQL_TYPE, text, at) : -1;
  return end < 0 ? end : Math.max(end, endOfMatch(/ ?= ?/y, text, end));
}

/** A class's name before its members, as `toString` writes it in Java, Kotlin, C#, Rust or Python. */
const CLASS_OF_DUMP = /(?:Some\()?[A-Z][A-Za-z]{1,64} ?(?=[{([] ?[a-zA-Z_]{1,32}(?:=|: ))/y;
/** Android writes an object's address, and then what it stands for. */
const ADDRESS_DUMP = /[A-Z][A-Za-z]{1,64}\{[\da-f]{5,8}(?= [\w.]|\})/y;

/** The dump of an object that starts at `at`, and whether it may hold the secret. */
export function objectDumpAt(scan: Scan, at: number): { end: number; isHarmless: boolean } | undefined {
  const { text } = scan;
  const address = endOfMatch(ADDRESS_DUMP, text, at);
  if (address > 0) return { end: address, isHarmless: true };
  const open = endOfMatch(CLASS_OF_DUMP, text, at);
  if (open < 0) return undefined;
  const end = endOfBrackets(scan, open);
  return { end, isHarmless: isDescription(text.slice(open, end)) };
}

const HERE_DOCUMENT = /<<[-~]?["']?(\w{2,16})["']?\r?\n/y;
const FIRST_WORD = /\n[ \t]{0,64}(\w{2,16})\b/g;

/** The lines between `<<EOT` and `EOT`. */
export function hereDocumentAt(scan: Scan, at: number): Range | undefined {
  const { text } = scan;
  const opening = matchAt(HERE_DOCUMENT, text, at);
  if (opening === null) return undefined;
  const start = at + opening[0].length;
  let line = matchAt(FIRST_WORD, text, start);
  while (line !== null && line[1] !== opening[1]) line = FIRST_WORD.exec(text);
  return { start, end: scan.read(start, line?.index ?? text.length) };
}
