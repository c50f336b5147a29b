import { type CharacterSet, complement, range, shorthandSet, tabulated } from "./character-sets.js";
import { PatternText } from "./pattern-text.js";

export type Assertion = (text: string, at: number) => boolean;

export type Pattern =
  | { readonly kind: "character"; readonly set: CharacterSet }
  | { readonly kind: "assertion"; readonly holds: Assertion }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | { readonly kind: "capture"; readonly name: string; readonly body: Pattern }
  | { readonly kind: "reference"; readonly name: string; readonly ignoreCase: boolean }
  /** `operator` is what follows `(?`: a lookaround, or `>` for an atomic group. */
  | { readonly kind: "probe"; readonly operator: string; readonly body: Pattern }
  | Repeat;

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Pattern;
  readonly minimum: number;
  readonly maximum: number;
  readonly isLazy: boolean;
}

export const atStart: Assertion = (_text, at) => at === 0;
const atLastLineEnd: Assertion = (text, at) =>
  at === text.length || (at === text.length - 1 && text[at] === "\n");
const ANCHORS: Readonly<Record<string, Assertion>> = {
  "^": atStart,
  $: atLastLineEnd,
  "\\A": atStart,
  "\\G": atStart,
  "\\Z": atLastLineEnd,
  "\\z": (text, at) => at === text.length,
};
const LINE_ANCHORS: Readonly<Record<string, Assertion>> = {
  ...ANCHORS,
  "^": (text, at) => at === 0 || text[at - 1] === "\n",
  $: (text, at) => at === text.length || text[at] === "\n",
};
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})(\??)/y;

/** Reads .NET's syntax. As in Serilog, only a named group captures. */
export class RegexParser {
  /** The names of the groups, in the order in which they open. */
  readonly groups = new Set<string>();
  readonly references = new Set<string>();
  readonly #text: PatternText;
  /** The inline options in force, such as `im`. */
  #options: string;

  constructor(source: string, ignoreCase: boolean, fail: (problem: string) => never) {
    this.#text = new PatternText(source, fail);
    this.#options = ignoreCase ? "i" : "";
  }

  parse(): Pattern {
    const pattern = this.#choice();
    return this.#text.accept(/\)/y) ? this.#text.fail("has a `)` without a `(`") : pattern;
  }

  #choice(): Pattern {
    const parts = [this.#sequence()];
    while (this.#text.accept(/\|/y)) parts.push(this.#sequence());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  #sequence(): Pattern {
    const parts: Pattern[] = [];
    for (this.#skipComments(); !this.#text.accept(/(?=[|)]|$)/y); this.#skipComments()) {
      const options = this.#text.accept(/\(\?([imnsx+-]+)\)/iy);
      if (options) this.#setOptions(options[1]);
      else parts.push(this.#quantified(this.#atom()));
    }
    return { kind: "sequence", parts };
  }

  #skipComments(): void {
    this.#text.accept(this.#options.includes("x") ? /(?:\(\?#[^)]*\)|#[^\n]*|\s)*/y : /(?:\(\?#[^)]*\))*/y);
  }

  #setOptions(changes: string): void {
    for (const [, sign, letters] of changes.toLowerCase().matchAll(/([+-]?)([a-z]+)/g)) {
      const others = [...this.#options].filter((option) => !letters.includes(option)).join("");
      this.#options = sign === "-" ? others : others + letters;
    }
  }

  #quantified(body: Pattern): Pattern {
    this.#skipComments();
    const match = this.#text.accept(QUANTIFIER);
    if (match === null) return body;
    const [, symbol, least, comma, most, lazy] = match;
    const minimum = Number(least ?? symbol === "+");
    const isExact = least !== undefined && comma === undefined;
    const maximum = isExact ? minimum : symbol === "?" ? 1 : Number(most || Number.POSITIVE_INFINITY);
    if (maximum < minimum) this.#text.fail("has a count in reverse order");
    return { kind: "repeat", body, minimum, maximum, isLazy: lazy !== "" };
  }

  #atom(): Pattern {
    const text = this.#text;
    const ignoreCase = this.#options.includes("i");
    if (text.accept(QUANTIFIER)) text.fail("has a quantifier with nothing to repeat");
    if (text.accept(/\(/y)) return text.nested(() => this.#group());
    if (text.accept(/\./y))
      return { kind: "character", set: this.#options.includes("s") ? () => true : complement(range(10)) };
    const anchor = text.accept(/[$^]|\\[AGZzBb]/y)?.[0];
    if (anchor !== undefined) {
      const anchors = this.#options.includes("m") ? LINE_ANCHORS : ANCHORS;
      return { kind: "assertion", holds: anchors[anchor] ?? wordBoundary(anchor === "\\b") };
    }
    const name = text
      .accept(/\\k<([^>]+)>|\\k'([^']+)'|\\([1-9])(?!\d)/y)
      ?.slice(1)
      .join("");
    if (name === undefined) return { kind: "character", set: tabulated(text.characterSet(ignoreCase)) };
    this.references.add(name);
    return { kind: "reference", name, ignoreCase };
  }

  #group(): Pattern {
    const text = this.#text;
    const outerOptions = this.#options;
    const opening = text.accept(
      /\?(?:([imnsxIMNSX+-]*):|(<?[=!]|>)|[<']([^\s\x00-/:-@[-^`{-\x7f]+)[>'])|(?!\?)/y,
    );
    const [, options = "", operator, name] =
      opening ??
      text.fail("has a kind of group that is not supported, such as a conditional or a balancing one");
    this.#setOptions(options);
    if (name !== undefined) this.groups.add(name);
    const body = this.#choice();
    if (!text.accept(/\)/y)) text.fail("has a `(` without a `)`");
    this.#options = outerOptions;
    if (operator !== undefined) return { kind: "probe", operator, body };
    return name === undefined ? body : { kind: "capture", name, body };
  }
}

function wordBoundary(isWanted: boolean): Assertion {
  const word = tabulated(shorthandSet("w"));
  return (text, at) => {
    const follows = at > 0 && word(text.charCodeAt(at - 1));
    return (follows !== (at < text.length && word(text.charCodeAt(at)))) === isWanted;
  };
}
