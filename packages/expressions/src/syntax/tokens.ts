import { isIdentifier } from "./identifiers.js";
import type { Source } from "./source.js";

export interface Token {
  /** A symbol or a keyword is its own kind, in lower case. */
  readonly kind: "#name" | "#builtIn" | "#number" | "#string" | "#end" | (string & {});
  readonly text: string;
  readonly at: number;
}

const KEYWORD = /^(?:and|or|not|in|is|like|ci|true|false|null|if|then|else|end|each|delimit)$/i;
const SPACE = /\s*/y;
const SYMBOL = /[=!]=|&&|\|\||<[=>]|>=|\.\.|[-+*/%^<>=,.(){}:[\]?]/y;
const NUMBER = /0x[\da-fA-F]+|\d+(?:\.\d+)?/y;
const WORD = /[^\s\x00-/:-@[-^`{-\x7f]+/y;

/** What people type from habit, and what the language has for it. */
const HABITS: ReadonlyMap<string, string> = new Map([
  ["==", "Write `=`."],
  ["!=", "Write `<>`."],
  ["&&", "Write `and`."],
  ["||", "Write `or`."],
  ["!", "Write `not`."],
  ['"', "Strings take single quotes."],
]);

/** Reads tokens only on demand, so that a template can take over between them and read plain text. */
export class Tokens {
  #offset = 0;
  #next: Token | undefined;

  constructor(readonly source: Source) {}

  /** Where the last token that was taken ends. */
  get offset(): number {
    return this.#offset;
  }

  moveTo(offset: number): void {
    this.#offset = offset;
    this.#next = undefined;
  }

  peek(): Token {
    this.#next ??= this.#scan(this.#offset + this.#match(SPACE, this.#offset).length);
    return this.#next;
  }

  take(): Token {
    const token = this.peek();
    this.moveTo(token.at + token.text.length);
    return token;
  }

  /** Takes the next token if it is of one of these kinds. */
  accept(...kinds: string[]): Token | undefined {
    return kinds.includes(this.peek().kind) ? this.take() : undefined;
  }

  expect(kind: string, description: string = `\`${kind}\``): Token {
    return this.accept(kind) ?? this.unexpected(description);
  }

  unexpected(expected: string): never {
    const { kind, text, at } = this.peek();
    const found = kind === "#end" ? "end of input" : kind === "#string" ? "string" : `\`${text}\``;
    return this.source.fail(`unexpected ${found}, expected ${expected}.`, at);
  }

  #scan(at: number): Token {
    const first = this.source.text[at];
    if (first === undefined) return { kind: "#end", text: "", at };
    if (first === "'") return { kind: "#string", text: this.#string(at), at };
    if (first === "@") return { kind: "#builtIn", text: `@${this.#name(at + 1)}`, at };
    const symbol = this.#match(SYMBOL, at);
    const habit = HABITS.get(symbol || first);
    if (habit !== undefined) this.source.fail(`unexpected \`${symbol || first}\`. ${habit}`, at);
    if (symbol !== "") return { kind: symbol, text: symbol, at };
    const number = this.#match(NUMBER, at);
    if (number !== "") {
      if (this.#match(WORD, at + number.length) !== "") this.#reject(at + number.length, "a digit");
      return { kind: "#number", text: number, at };
    }
    const text = this.#name(at);
    return { kind: KEYWORD.test(text) ? text.toLowerCase() : "#name", text, at };
  }

  #name(at: number): string {
    const word = this.#match(WORD, at);
    if (isIdentifier(word)) return word;
    const stray = word.split("").findIndex((unit, index) => !isIdentifier(index === 0 ? unit : `_${unit}`));
    return this.#reject(at + Math.max(stray, 0), "a name");
  }

  #string(at: number): string {
    const { text } = this.source;
    let end = text.indexOf("'", at + 1);
    while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
    return end < 0 ? this.source.fail("this string has no closing `'`.", at) : text.slice(at, end + 1);
  }

  #reject(at: number, expected: string): never {
    const code = this.source.text.codePointAt(at);
    let found = "end of input";
    if (code !== undefined && code > 0x20 && code < 0x7f) found = `\`${this.source.text[at]}\``;
    else if (code !== undefined) found = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    return this.source.fail(`unexpected ${found}, expected ${expected}.`, at);
  }

  #match(pattern: RegExp, at: number): string {
    pattern.lastIndex = at;
    return pattern.exec(this.source.text)?.[0] ?? "";
  }
}
