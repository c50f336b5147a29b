import { PatternText } from "./pattern-text.js";
import type { Anchor, Group, Pattern } from "./tree.js";

export interface PatternSettings {
  /** The options in force at the start, such as `im`. */
  readonly options: string;
  /** Then `[^]`, `\u{…}` and an unknown escape such as `\y` are read as JavaScript reads them. */
  readonly favoursJavaScript: boolean;
  /** Gets what is wrong, as the rest of a sentence about the pattern. */
  fail(problem: string): never;
}

export interface ParsedPattern {
  readonly pattern: Pattern;
  readonly groups: readonly Pick<Group, "name" | "number">[];
  /** The names and numbers that it refers back to. */
  readonly references: ReadonlySet<string>;
  /** All of it does, not only a part. */
  readonly ignoresCase: boolean;
  readonly namesSurrogates: boolean;
}

const PLACES: Readonly<Record<string, Anchor["place"]>> = {
  "^": "start",
  $: "lastLineEnd",
  A: "start",
  G: "start",
  Z: "lastLineEnd",
  z: "end",
  b: "boundary",
  B: "noBoundary",
};
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})(\??)/y;

/** Reads a pattern, for whichever engine runs it. */
export function parsePattern(source: string, settings: PatternSettings): ParsedPattern {
  return new PatternParser(source, settings).parse();
}

class PatternParser {
  readonly #groups: Pick<Group, "name" | "number">[] = [];
  readonly #references = new Set<string>();
  readonly #text: PatternText;
  /** The inline options in force. */
  #options: string;
  /** Whether the characters so far were read with case, without it, or some of each. */
  readonly #ignoringCase = new Set<boolean>();

  constructor(source: string, { options, favoursJavaScript, fail }: PatternSettings) {
    this.#text = new PatternText(source, favoursJavaScript, fail);
    this.#options = options;
  }

  parse(): ParsedPattern {
    const pattern = this.#choice();
    if (this.#text.accept(/\)/y)) this.#text.fail("has a `)` without a `(`");
    return {
      pattern,
      groups: this.#groups,
      references: this.#references,
      ignoresCase: this.#ignoringCase.has(true) && !this.#ignoringCase.has(false),
      namesSurrogates: /\\u[dD][89a-fA-F]/.test(this.#text.text),
    };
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
    if (text.accept(/\./y)) return { kind: "dot", takesNewline: this.#options.includes("s") };
    const anchor = text.accept(/[$^]|\\[AGZzBb]/y)?.[0].at(-1);
    if (anchor !== undefined) return this.#anchor(anchor);
    this.#ignoringCase.add(ignoreCase);
    const name = this.#referenceName();
    if (name === undefined) return { kind: "character", set: text.characterClass(), ignoreCase };
    this.#references.add(name);
    return { kind: "reference", name, ignoreCase };
  }

  #anchor(symbol: string): Anchor {
    if (!this.#options.includes("m") || !"^$".includes(symbol))
      return { kind: "anchor", place: PLACES[symbol], isDollar: symbol === "$" };
    return { kind: "anchor", place: symbol === "^" ? "lineStart" : "lineEnd" };
  }

  /** `\12` is a character in octal, unless twelve groups have opened. */
  #referenceName(): string | undefined {
    const text = this.#text;
    const isGroup =
      text.favoursJavaScript && Number(text.accept(/(?=\\([1-9]\d+))/y)?.[1]) <= this.#groups.length;
    return text
      .accept(isGroup ? /\\(\d+)/y : /\\k<([^>]+)>|\\k'([^']+)'|\\([1-9])(?!\d)/y)
      ?.slice(1)
      .join("");
  }

  #group(): Pattern {
    const text = this.#text;
    const outerOptions = this.#options;
    const opening = text.accept(
      /\?(?:([imnsxIMNSX+-]*):|(<?[=!]|>)|[<']([^\s\x00-#%-/:-@[-^`{-\x7f]+)[>'])|(?!\?)/y,
    );
    const [, options = "", operator, name] =
      opening ??
      text.fail("has a kind of group that is not supported, such as a conditional or a balancing one");
    this.#setOptions(options);
    const captures = name !== undefined || (opening?.[0] === "" && !this.#options.includes("n"));
    const number = captures ? this.#groups.push({ name, number: this.#groups.length + 1 }) : 0;
    const body = this.#choice();
    if (!text.accept(/\)/y)) text.fail("has a `(` without a `)`");
    this.#options = outerOptions;
    if (operator !== undefined) return { kind: "probe", operator, body };
    return captures ? { kind: "group", name, number, body } : body;
  }
}
