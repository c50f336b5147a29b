import { base64Of, utf8Of } from "@hushlog/logger/internal/runtime";

/** What the respellings below change. */
const RESPELT = /[ '{}\b\f\ud800-\udfff]/;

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

/**
 * The characters that stand for a value inside base64, whatever surrounds it: one run for each of the three
 * places in a group of bytes at which it may start, in both alphabets.
 */
export function base64SpellingsOf(value: string): string[] {
  const spellings = new Set<string>();
  for (const text of new Set([value, jsonEscaped(value), percentEncoded(value)])) {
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

function jsonEscaped(value: string): string {
  return JSON.stringify(value).slice(1, -1);
}

/** A lone surrogate, which `encodeURIComponent` refuses, is left as it is. */
function percentEncoded(value: string): string {
  return value.replace(/[^\ud800-\udfff]+/gu, encodeURIComponent);
}
