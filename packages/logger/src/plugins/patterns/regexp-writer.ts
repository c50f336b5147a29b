import type { ParsedPattern } from "./parse-pattern.js";
import { type Anchor, type CharacterClass, type ClassMember, type Pattern, SHORTHANDS } from "./tree.js";

const LINE_BREAK = "[\\n\\r\\u2028\\u2029]";
const WORD = `[${SHORTHANDS.w}]`;

/** Where a part stands in the whole. */
interface Place {
  /** Under a negation, where a wider part would make the whole match less. */
  readonly isNegated: boolean;
  readonly isBackward: boolean;
}

/**
 * Writes a pattern for JavaScript's engine. .NET's `\d`, `\w`, `\b` and `$` take in more than JavaScript's,
 * or other places. These patterns hide data, so each is written to match wherever either reading would.
 */
export class RegExpWriter {
  readonly #parsed: ParsedPattern;
  readonly #fail: (problem: string) => never;
  /** By each group's number as written: an atomic group takes a number here too. */
  readonly #numbers = new Map<number, number>();
  readonly #names = new Set<string>();
  #groups = 0;
  #needsUnicode = false;

  constructor(parsed: ParsedPattern, fail: (problem: string) => never) {
    this.#parsed = parsed;
    this.#fail = fail;
  }

  toRegExp(flags: string): RegExp {
    const written = this.#write(this.#parsed.pattern, { isNegated: false, isBackward: false });
    // A reference may come before its group, so the numbers go in last.
    const source = written.replace(/\0(\d+);/g, (_, number) => `(?:\\${this.#numbers.get(Number(number))})`);
    const own = (this.#parsed.ignoresCase ? "i" : "") + (this.#needsUnicode ? "u" : "");
    return new RegExp(source, [...new Set(flags + own)].join(""));
  }

  #write(pattern: Pattern, place: Place): string {
    switch (pattern.kind) {
      case "character":
        return this.#class(pattern.set, pattern.ignoreCase && !this.#parsed.ignoresCase, place.isNegated);
      case "dot":
        return pattern.takesNewline ? "[^]" : ".";
      case "anchor":
        return this.#anchor(pattern, place.isNegated);
      case "sequence":
        return pattern.parts.map((part) => this.#write(part, place)).join("");
      case "choice":
        return `(?:${pattern.parts.map((part) => this.#write(part, place)).join("|")})`;
      case "group":
        this.#numbers.set(pattern.number, ++this.#groups);
        return `(${pattern.name === undefined ? "" : `?<${this.#freeName(pattern.name)}>`}${this.#write(pattern.body, place)})`;
      case "reference":
        return this.#reference(pattern.name, pattern.ignoreCase);
      case "probe":
        return this.#probe(pattern.operator, pattern.body, place);
      case "repeat": {
        const { body, minimum, maximum, isLazy } = pattern;
        return `(?:${this.#write(body, place)}){${minimum},${Number.isFinite(maximum) ? maximum : ""}}${isLazy ? "?" : ""}`;
      }
    }
  }

  #freeName(name: string): string {
    if (/^\d/.test(name)) this.#fail("has a group whose name starts with a digit");
    const free = this.#names.has(name) ? `${name}$${this.#groups}` : name;
    this.#names.add(free);
    return free;
  }

  #reference(name: string, ignoreCase: boolean): string {
    if (ignoreCase !== this.#parsed.ignoresCase)
      this.#fail("refers back while only a part of it ignores case");
    const groups = this.#parsed.groups.filter(
      (group) => group.name === name || String(group.number) === name,
    );
    if (groups.length === 0) this.#fail("refers back to no group");
    // Of the groups that share a name, those that took no part match nothing.
    return groups.map(({ number }) => `\0${number};`).join("");
  }

  #probe(operator: string, body: Pattern, place: Place): string {
    if (operator !== ">") {
      const isNegated = place.isNegated !== operator.endsWith("!");
      return `(?${operator}${this.#write(body, { isNegated, isBackward: operator.startsWith("<") })})`;
    }
    // An atomic group: a lookaround never gives back what it took, and a reference then passes over that.
    const number = ++this.#groups;
    const inner = this.#write(body, place);
    return place.isBackward ? `(?:\\${number}(?<=(${inner})))` : `(?:(?=(${inner}))\\${number})`;
  }

  #anchor({ place, isDollar }: Anchor, isNegated: boolean): string {
    if (place === "start") return "^";
    if (place === "end" || (isDollar && isNegated)) return "$";
    if (place === "lastLineEnd") return "(?=\\n?$)";
    if (place === "lineStart") return `(?<=^|${LINE_BREAK})`;
    if (place === "lineEnd") return `(?=$|${LINE_BREAK})`;
    const native = place === "boundary" ? "\\b" : "\\B";
    if (!this.#widens(isNegated)) return native;
    const [afterWord, afterOther] = place === "boundary" ? "!=" : "=!";
    return `(?:${native}|(?<=${WORD})(?${afterWord}${WORD})|(?<!${WORD})(?${afterOther}${WORD}))`;
  }

  #class(
    { members, isNegated = false, excluded }: CharacterClass,
    addsCases: boolean,
    underNegation: boolean,
  ): string {
    const inside = members.map((member) => this.#member(member, addsCases, underNegation !== isNegated));
    const own = `[${isNegated ? "^" : ""}${inside.join("")}]`;
    return excluded === undefined ? own : `(?:(?!${this.#class(excluded, addsCases, !underNegation)})${own})`;
  }

  #member(member: ClassMember, addsCases: boolean, underNegation: boolean): string {
    if ("shorthand" in member) {
      const { shorthand, isNegated } = member;
      if (isNegated) return `\\${shorthand.toUpperCase()}`;
      if (shorthand === "s") return underNegation ? "\\s" : "\\s\\x85";
      return this.#widens(underNegation) ? SHORTHANDS[shorthand] : `\\${shorthand}`;
    }
    if ("property" in member) {
      this.#needsUnicode = true;
      const property = addsCases && /^L[lut]$/.test(member.property) ? "LC" : member.property;
      return `\\${member.isNegated ? "P" : "p"}{${property}}`;
    }
    const { first, last } = member;
    if (member.isNegated)
      return (first > 0 ? this.#range(0, first - 1) : "") + this.#range(last + 1, 0x10ffff);
    return this.#range(first, last) + (addsCases ? this.#otherCases(first, last) : "");
  }

  /** Other scripts need the `u` flag, under which the halves of a surrogate pair could no longer be matched. */
  #widens(isNegated: boolean): boolean {
    const widens = !isNegated && !this.#parsed.namesSurrogates;
    this.#needsUnicode ||= widens;
    return widens;
  }

  /** Node 20 cannot ignore case in only a part of a pattern. */
  #otherCases(first: number, last: number): string {
    let others = "";
    for (let code = first; code <= Math.min(last, 0xffff); code++) {
      const character = String.fromCharCode(code);
      for (const form of [character.toLowerCase(), character.toUpperCase()]) {
        if (form !== character && form.length === 1) others += this.#escaped(form.charCodeAt(0));
      }
    }
    return others;
  }

  #range(first: number, last: number): string {
    return first === last ? this.#escaped(first) : `${this.#escaped(first)}-${this.#escaped(last)}`;
  }

  #escaped(code: number): string {
    if (code > 0x10ffff) this.#fail("has an unknown escape");
    this.#needsUnicode ||= code > 0xffff;
    return code > 0xffff ? `\\u{${code.toString(16)}}` : `\\u${code.toString(16).padStart(4, "0")}`;
  }
}
