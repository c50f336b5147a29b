import type { SecretSpan } from "../scanning/span.js";
import { endOfJsonValue, jsonScalars } from "../spans/json-scanner.js";
import { type Finding, merged, placed } from "./findings.js";

/** Where a JSON event repeats its properties as text, without their names. */
const RENDERING_KEY = /"(?:@m|RenderedMessage|Rendering)":\s?(?=")|"@r":\s?(?=\[)/g;
const SHORTEST_SECRET = 3;
/** Each secret costs one pass over the renderings. With more of them, a rendering is hidden whole. */
const MOST_SECRETS = 200;
/** So it is with more repeats than this, each of which costs memory. */
const MOST_REPEATS = 10_000;

/** Adds the places where a JSON event's message shows a value that is secret only by its property's name. */
export function withRenderings(line: string, spans: readonly SecretSpan[]): readonly Finding[] {
  const renderings = spans.length > 0 && line.startsWith("{") ? [...line.matchAll(RENDERING_KEY)] : [];
  if (renderings.length === 0) return spans;
  const secrets = new Map(spans.flatMap((span) => secretsIn(line, span)));
  const repeats = renderings
    .map(({ 0: key, index }) => index + key.length)
    .flatMap((start) => [...jsonScalars(line, start, endOfJsonValue(line, start))])
    .filter(({ start }) => line[start] === '"')
    .flatMap(({ start, end }) => repeatsIn(line.slice(start + 1, end - 1), start + 1, secrets));
  return merged([...spans, ...repeats]);
}

/** Each text that a span hides, as it may be spelt inside a rendering, with what should replace it there. */
function secretsIn(line: string, span: SecretSpan): [string, SecretSpan][] {
  const hidden = line.slice(span.start, span.end);
  const isWholeValue = span.replacement.startsWith('"') || span.replacement === "null";
  const texts = isWholeValue ? stringsAndNumbersIn(hidden) : [hidden];
  const inText = { ...span, replacement: isWholeValue ? unquoted(span.replacement) : span.replacement };
  return texts
    .filter((text) => text.length >= SHORTEST_SECRET)
    .flatMap((text) => [text, text.replaceAll('\\"', '\\\\\\"'), JSON.stringify(text).slice(1, -1)])
    .map((text) => [text, inText]);
}

function stringsAndNumbersIn(json: string): string[] {
  return [...jsonScalars(json)]
    .filter(({ start, isKey }) => !isKey && /["\d-]/.test(json[start]))
    .map(({ start, end }) => unquoted(json.slice(start, end)));
}

function repeatsIn(text: string, offset: number, secrets: ReadonlyMap<string, SecretSpan>): Finding[] {
  const findings: Finding[] = [];
  for (const [secret, span] of secrets) {
    const whole = placed(span, offset, offset + text.length, true);
    if (secrets.size > MOST_SECRETS) return [whole];
    for (let at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + secret.length)) {
      const end = at + secret.length;
      // Not within a longer word, nor within an escape, which would leave the JSON broken.
      const isApart =
        /(?:^|[^a-z\d\\]|\\[nrt])$/i.test(text.slice(Math.max(0, at - 2), at)) &&
        !/[a-z\d]/i.test(text.charAt(end));
      if (isApart) findings.push(placed(span, offset + at, offset + end, true));
      if (findings.length > MOST_REPEATS) return [whole];
    }
  }
  return findings;
}

function unquoted(json: string): string {
  return json.startsWith('"') ? json.slice(1, -1) : json;
}
