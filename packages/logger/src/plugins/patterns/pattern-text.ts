import type { CharacterClass, ClassMember } from "./tree.js";

const DEEPEST_NESTING = 128;
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** .NET's named blocks that patterns use in practice. */
const BLOCKS: Readonly<Record<string, readonly [number, number]>> = {
  IsBasicLatin: [0x0000, 0x007f],
  "IsLatin-1Supplement": [0x0080, 0x00ff],
  "IsLatinExtended-A": [0x0100, 0x017f],
  "IsLatinExtended-B": [0x0180, 0x024f],
  IsGreek: [0x0370, 0x03ff],
  IsCyrillic: [0x0400, 0x04ff],
  IsHebrew: [0x0590, 0x05ff],
  IsArabic: [0x0600, 0x06ff],
  IsDevanagari: [0x0900, 0x097f],
  IsThai: [0x0e00, 0x0e7f],
  IsHiragana: [0x3040, 0x309f],
  IsKatakana: [0x30a0, 0x30ff],
  IsCJKUnifiedIdeographs: [0x4e00, 0x9fff],
  IsHangulSyllables: [0xac00, 0xd7af],
};

const SUBTRACTION = /-\[(?=(?:\\[\s\S]|[^\\\]])+\]\])/y;

/** A cursor over a regular expression, which reads the parts that stand for one character. */
export class PatternText {
  #at = 0;
  #depth = 0;

  /** `favoursJavaScript` settles the few spellings that the two syntaxes read differently. */
  constructor(
    readonly text: string,
    readonly favoursJavaScript: boolean,
    readonly fail: (problem: string) => never,
  ) {}

  /** Takes what the sticky `pattern` matches here. */
  accept(pattern: RegExp): RegExpExecArray | null {
    const match = this.#peek(pattern);
    if (match !== null) this.#at = pattern.lastIndex;
    return match;
  }

  nested<Part>(parse: () => Part): Part {
    if (++this.#depth > DEEPEST_NESTING) this.fail(`nests deeper than ${DEEPEST_NESTING} levels`);
    const part = parse();
    this.#depth--;
    return part;
  }

  /** A class in brackets, an escape or a plain character. */
  characterClass(): CharacterClass {
    if (this.accept(/\[/y)) return this.#class();
    return { members: [this.#escapedSet() ?? single(this.#character())] };
  }

  #peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text);
  }

  #class(): CharacterClass {
    const isNegated = this.accept(/\^/y) !== null;
    // In .NET a `]` that comes first is a member. In JavaScript it ends the class: `[^]` is any character.
    const isEmpty =
      this.#peek(/\][^\]]*$/y) || (isNegated && this.favoursJavaScript && this.#peek(/\](?!\])/y));
    const members: ClassMember[] = [];
    if (!isEmpty) {
      do members.push(...this.#members());
      while (!this.#peek(/\]/y) && !this.#peek(SUBTRACTION));
    }
    const excluded = this.accept(SUBTRACTION) ? this.nested(() => this.#class()) : undefined;
    if (!this.accept(/\]/y)) this.fail("has a subtraction that is not last in its class");
    return { members, isNegated, excluded };
  }

  #members(): ClassMember[] {
    const set = this.#escapedSet();
    if (set !== undefined) return [set];
    const first = this.#character();
    // Next to a set, as in `[+-\w]`, a dash is itself.
    if (this.#peek(SUBTRACTION) || !this.accept(/-(?!\]|\\[dws]|\\p\{)/iy)) return [single(first)];
    const last = this.#character();
    return last < first ? this.fail("has a range in reverse order") : [{ first, last }];
  }

  #escapedSet(): ClassMember | undefined {
    const [, letter, name] = this.accept(/\\([dws]|p(?=\{))(?:(?<=p)\{([^}]*)\})?/iy) ?? [];
    if (letter === undefined) return undefined;
    const isNegated = letter < "a";
    if (!/p/i.test(letter)) return { shorthand: letter.toLowerCase() as "d" | "w" | "s", isNegated };
    if (Object.hasOwn(BLOCKS, name)) return { first: BLOCKS[name][0], last: BLOCKS[name][1], isNegated };
    try {
      new RegExp(`\\p{${name}}`, "u");
    } catch {
      this.fail("names an unknown Unicode category or block");
    }
    return { property: name, isNegated };
  }

  /** A UTF-16 unit, as in .NET, or where JavaScript is favoured a whole code point. */
  #character(): number {
    const plain = this.accept(
      this.favoursJavaScript ? /\\?([^\\a-zA-Z\d])|([^\\])/uy : /\\?([^\\a-zA-Z\d])|([^\\])/y,
    );
    if (plain !== null) return (plain[1] ?? plain[2]).codePointAt(0) as number;
    const [, hex, octal, control, letter] =
      this.accept(
        /\\(?:(x[\da-fA-F]{2}|u[\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|c([@-_a-z])|([abtnvfre]))/y,
      ) ?? [];
    if (hex !== undefined) return Number.parseInt(hex.slice(1), 16);
    if (octal !== undefined) return Number.parseInt(octal, 8);
    if (control !== undefined) return control.charCodeAt(0) & 0x1f;
    if (letter !== undefined) return CONTROLS[letter];
    if (this.accept(/\\\\/y)) return 0x5c;
    const [, point, itself] =
      (this.favoursJavaScript && this.accept(/\\(?:u\{([\da-f]{1,6})\}|(\w))/iy)) || [];
    if (point !== undefined) return Number.parseInt(point, 16);
    if (itself !== undefined) return itself.charCodeAt(0);
    return this.fail(this.accept(/\\/y) ? "has an unknown escape" : "has a `[` without a `]`");
  }
}

const single = (character: number): ClassMember => ({ first: character, last: character });
