/** A regular expression of the one dialect that configuration takes: .NET's syntax, and JavaScript's beside it. */
export type Pattern =
  | { readonly kind: "character"; readonly set: CharacterClass; readonly ignoreCase: boolean }
  | { readonly kind: "dot"; readonly takesNewline: boolean }
  | Anchor
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  | Group
  /** `name` may be a group's number. */
  | { readonly kind: "reference"; readonly name: string; readonly ignoreCase: boolean }
  /** `operator` is what follows `(?`: a lookaround, or `>` for an atomic group. */
  | { readonly kind: "probe"; readonly operator: string; readonly body: Pattern }
  | Repeat;

export interface Anchor {
  readonly kind: "anchor";
  readonly place: "start" | "end" | "lastLineEnd" | "lineStart" | "lineEnd" | "boundary" | "noBoundary";
  /** Written as `$`, which JavaScript takes for the very end. */
  readonly isDollar?: boolean;
}

export interface Group {
  readonly kind: "group";
  readonly name: string | undefined;
  /** Among all groups, from 1, in the order in which they open. */
  readonly number: number;
  readonly body: Pattern;
}

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Pattern;
  readonly minimum: number;
  readonly maximum: number;
  readonly isLazy: boolean;
}

export interface CharacterClass {
  readonly members: readonly ClassMember[];
  readonly isNegated?: boolean;
  /** What `[a-z-[aeiou]]` takes away. */
  readonly excluded?: CharacterClass | undefined;
}

export type ClassMember =
  | { readonly first: number; readonly last: number; readonly isNegated?: boolean }
  | { readonly shorthand: "d" | "w" | "s"; readonly isNegated: boolean }
  /** What JavaScript takes in `\p{…}`. */
  | { readonly property: string; readonly isNegated: boolean };

/** What each shorthand covers in .NET, as the inside of a JavaScript class with the `u` flag. */
export const SHORTHANDS = {
  d: "\\p{Nd}",
  w: "\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}",
  s: "\\t-\\r\\x85\\p{Z}",
} as const;
