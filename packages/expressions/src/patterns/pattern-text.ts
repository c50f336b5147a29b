import { MAXIMUM_DEPTH } from "../syntax/source.js";
import { type CharacterSet, caseless, complement, namedSet, range, shorthandSet } from "./character-sets.js";

const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** A cursor over a regular expression, which reads the parts that stand for one character. */
export class PatternText {
  #at = 0;
  #depth = 0;

  constructor(
    readonly text: string,
    readonly fail: (problem: string) => never,
  ) {}

  /** Takes what the sticky `pattern` matches here. */
  accept(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match !== null) this.#at = pattern.lastIndex;
    return match;
  }

  nested<Part>(parse: () => Part): Part {
    if (++this.#depth > MAXIMUM_DEPTH) this.fail(`nests deeper than ${MAXIMUM_DEPTH} levels`);
    const part = parse();
    this.#depth--;
    return part;
  }

  /** A class in brackets, an escape or a plain character. */
  characterSet(ignoreCase: boolean): CharacterSet {
    if (this.accept(/\[/y)) return this.#class(ignoreCase);
    return this.#escapedSet(ignoreCase) ?? cased(range(this.#unit()), ignoreCase);
  }

  #class(ignoreCase: boolean): CharacterSet {
    const isNegated = this.accept(/\^/y) !== null;
    const members: CharacterSet[] = [];
    // A `]` that comes first is a member.
    do members.push(this.#escapedSet(ignoreCase) ?? cased(this.#range(), ignoreCase));
    while (!this.accept(/(?=\]|-\[)/y));
    const excluded = this.accept(/-\[/y) && this.nested(() => this.#class(ignoreCase));
    if (!this.accept(/\]/y)) this.fail("has a subtraction that is not last in its class");
    return (unit) => members.some((member) => member(unit)) !== isNegated && !excluded?.(unit);
  }

  #range(): CharacterSet {
    const first = this.#unit();
    const last = this.accept(/-(?![[\]])/y) ? this.#unit() : first;
    return last < first ? this.fail("has a range in reverse order") : range(first, last);
  }

  #escapedSet(ignoreCase: boolean): CharacterSet | undefined {
    const match = this.accept(/\\(?:([dws])|(p)\{([^}]*)\})/iy);
    if (match === null) return undefined;
    if (match[1] !== undefined) return shorthandSet(match[1]);
    const set = cased(
      namedSet(match[3]) ?? this.fail("names an unknown Unicode category or block"),
      ignoreCase,
    );
    return match[2] === "P" ? complement(set) : set;
  }

  #unit(): number {
    const plain = this.accept(/[^\\]|\\\W/y)?.[0];
    if (plain !== undefined) return plain.charCodeAt(plain.length - 1);
    const match = this.accept(/\\(?:(x[\da-fA-F]{2}|u[\da-fA-F]{4})|([0-7]{1,3})|c([@-_a-z])|([abtnvfre]))/y);
    if (match === null)
      return this.fail(this.accept(/\\/y) ? "has an unknown escape" : "has a `[` without a `]`");
    const [, hex, octal, control, letter] = match;
    if (hex !== undefined) return Number.parseInt(hex.slice(1), 16);
    if (octal !== undefined) return Number.parseInt(octal, 8) & 0xff;
    return control === undefined ? CONTROLS[letter] : control.charCodeAt(0) & 0x1f;
  }
}

function cased(set: CharacterSet, ignoreCase: boolean): CharacterSet {
  return ignoreCase ? caseless(set) : set;
}
