import { base64Of, utf8Of } from "@hushlog/logger/internal/runtime";
import { isAlphanumeric } from "../scanning/characters.js";
import { SHORTEST_CUT } from "./hits.js";

/** What the respellings below change. */
const RESPELT = /[ '{}\b\f\ud800-\udfff]/;
const UNRESERVED = /^[\w.~-]+$/;

/** A value as it is, and in the ways of writing it that decoding a text does not undo. */
export function spellingsOf(value: string): string[] {
  if (!RESPELT.test(value)) return [value];
  // Percent-decoding leaves a character of four bytes as it is written.
  const inUrl = value.replace(/[\ud800-\udbff][\udc00-\udfff]/g, encodeURIComponent);
  const spellings = [
    value,
    inUrl,
    // In a form, in SQL, in a shell, and as the text of a template.
    inUrl.replaceAll(" ", "+"),
    value.replaceAll("'", "''"),
    value.replaceAll("'", "'\\''"),
    value.replace(/([{}])\1/g, "$1"),
    jsonEscaped(value),
  ];
  return [...new Set(spellings)];
}

/** The start that all of `spellingsOf` share: it stops short of whatever `RESPELT` matches or JSON escapes. */
export function stemOf(value: string): string {
  return (/^[!#-&(-[\]-z]*/.exec(value.slice(0, SHORTEST_CUT)) as RegExpExecArray)[0];
}

/**
 * The characters that stand for a value inside base64, whatever surrounds it: one run for each of the three
 * places in a group of bytes at which it may start, in both alphabets.
 */
export function base64SpellingsOf(value: string): string[] {
  const spellings = new Set<string>();
  for (const text of UNRESERVED.test(value)
    ? [value]
    : new Set([value, jsonEscaped(value), percentEncoded(value)])) {
    for (const lead of ["", " ", "  "]) {
      const bytes = utf8Of(lead + text);
      const run = base64Of(bytes).slice(Math.ceil((lead.length * 4) / 3), Math.floor((bytes.length * 4) / 3));
      spellings.add(run).add(run.replaceAll("+", "-").replaceAll("/", "_"));
    }
  }
  return [...spellings];
}

/** No base64 spelling of a value of this length is shorter. */
export function shortestInBase64(length: number): number {
  return Math.floor((length * 4) / 3) - 1;
}

/** Whether the text has so many characters of either alphabet in a row. */
export function hasBase64Run(text: string, length: number): boolean {
  // From the far end of each place where the run could be, so that most characters are stepped over.
  for (let start = 0; start + length <= text.length; ) {
    let at = start + length - 1;
    while (at >= start && isBase64Digit(text.charCodeAt(at))) at--;
    if (at < start) return true;
    start = at + 1;
  }
  return false;
}

function isBase64Digit(code: number): boolean {
  return isAlphanumeric(code) || code === 0x2b || code === 0x2d || code === 0x2f || code === 0x5f;
}

function jsonEscaped(value: string): string {
  return JSON.stringify(value).slice(1, -1);
}

/** A lone surrogate, which `encodeURIComponent` refuses, is left as it is. */
function percentEncoded(value: string): string {
  return value.replace(/[^\ud800-\udfff]+/gu, encodeURIComponent);
}
