/** How a hole captures: `{Name}`, `{@Name}` or `{$Name}`. */
export type CaptureMode = "default" | "destructure" | "stringify";

/** Literal text, with doubled braces already undone, or a hole. */
export type Token = string | Hole;

export interface Hole {
  /** The hole as written, braces included. */
  readonly raw: string;
  readonly name: string;
  readonly mode: CaptureMode;
  /** The width to pad to; negative aligns left. */
  readonly alignment: number | undefined;
  readonly format: string | undefined;
}

function holePattern(letter: string, digit: string): RegExp {
  const word = `[${letter}_][${letter}${digit}_]*`;
  return new RegExp(`^\\{([@$]?)(\\d+|${word}(?:\\.${word})*)(?:,(-?\\d+))?(?::(.*))?\\}$`, "su");
}

const ASCII_HOLE = holePattern("A-Za-z", "0-9");
// Unicode's classes take milliseconds to build, so that waits for a hole that needs them.
let unicodeHole: RegExp | undefined;
const MODES: Record<string, CaptureMode> = { "": "default", "@": "destructure", $: "stringify" };

/** A wider hole is text, so that a template cannot ask for gigabytes of padding. */
const MAXIMUM_ALIGNMENT = 10_000;

/** Never throws: a malformed hole is text up to its first `}`, and a token of its own, as in Serilog. */
export function parseTokens(template: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  while (at < template.length) {
    const textEnd = findHoleStart(template, at);
    if (textEnd > at) tokens.push(undoubled(template.slice(at, textEnd)));
    if (textEnd === template.length) break;
    at = template.indexOf("}", textEnd) + 1 || template.length;
    tokens.push(parseHole(template.slice(textEnd, at)));
  }
  return tokens;
}

/** The template text that parses back to `tokens`. */
export function writeTokens(tokens: readonly Token[]): string {
  return tokens.map((token) => (typeof token === "string" ? doubleBraces(token) : token.raw)).join("");
}

export function hasBrace(text: string): boolean {
  return text.includes("{") || text.includes("}");
}

export function doubleBraces(text: string): string {
  return hasBrace(text) ? text.replace(/[{}]/g, "$&$&") : text;
}

const DOUBLED_BRACE = /\{\{|\}\}/;

function undoubled(text: string): string {
  return DOUBLED_BRACE.test(text) ? text.replaceAll("{{", "{").replaceAll("}}", "}") : text;
}

function findHoleStart(template: string, from: number): number {
  let at = template.indexOf("{", from);
  while (at >= 0 && template[at + 1] === "{") at = template.indexOf("{", at + 2);
  return at < 0 ? template.length : at;
}

function parseHole(raw: string): Token {
  let match = ASCII_HOLE.exec(raw);
  if (match === null && /[^\0-\x7f]/.test(raw)) {
    unicodeHole ??= holePattern("\\p{L}", "\\p{Nd}");
    match = unicodeHole.exec(raw);
  }
  if (match === null) return raw;
  const [, operator, name, width, format] = match;
  const alignment = width === undefined ? undefined : Number(width);
  if (alignment !== undefined && Math.abs(alignment) > MAXIMUM_ALIGNMENT) return raw;
  return { raw, name, mode: MODES[operator], alignment, format: format || undefined };
}
