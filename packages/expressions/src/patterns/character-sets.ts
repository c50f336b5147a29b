/** Tests one UTF-16 unit, as .NET's patterns do. */
export type CharacterSet = (unit: number) => boolean;

const WORD = "[\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}]";
const SHORTHANDS: Readonly<Record<string, string>> = {
  d: "\\p{Nd}",
  w: WORD,
  s: "[\\t-\\r\\x85\\p{Z}]",
};

/** The named blocks that patterns use in practice. */
const BLOCKS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ["IsBasicLatin", [0x0000, 0x007f]],
  ["IsLatin-1Supplement", [0x0080, 0x00ff]],
  ["IsLatinExtended-A", [0x0100, 0x017f]],
  ["IsLatinExtended-B", [0x0180, 0x024f]],
  ["IsGreek", [0x0370, 0x03ff]],
  ["IsCyrillic", [0x0400, 0x04ff]],
  ["IsHebrew", [0x0590, 0x05ff]],
  ["IsArabic", [0x0600, 0x06ff]],
  ["IsDevanagari", [0x0900, 0x097f]],
  ["IsThai", [0x0e00, 0x0e7f]],
  ["IsHiragana", [0x3040, 0x309f]],
  ["IsKatakana", [0x30a0, 0x30ff]],
  ["IsCJKUnifiedIdeographs", [0x4e00, 0x9fff]],
  ["IsHangulSyllables", [0xac00, 0xd7af]],
]);
const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/;

export function range(first: number, last: number = first): CharacterSet {
  return (unit) => unit >= first && unit <= last;
}

export function complement(set: CharacterSet): CharacterSet {
  return (unit) => !set(unit);
}

/** `\d`, `\w` or `\s`, which cover all scripts; a capital letter gives the complement. */
export function shorthandSet(letter: string): CharacterSet {
  const set = nativeSet(SHORTHANDS[letter.toLowerCase()]);
  return letter < "a" ? complement(set) : set;
}

/** What `\p{name}` stands for. */
export function namedSet(name: string): CharacterSet | undefined {
  if (CATEGORY.test(name)) return nativeSet(`\\p{${name}}`);
  const block = BLOCKS.get(name);
  return block && range(...block);
}

export function caseless(set: CharacterSet): CharacterSet {
  return (unit) => {
    const character = String.fromCharCode(unit);
    const forms = [character, character.toLowerCase(), character.toUpperCase()];
    return forms.some((form) => form.length === 1 && set(form.charCodeAt(0)));
  };
}

/** The same set, at the price of one array read for a unit that it has seen. */
export function tabulated(set: CharacterSet): CharacterSet {
  const pages: (Int8Array | undefined)[] = [];
  return (unit) => {
    pages[unit >> 8] ??= new Int8Array(256);
    const page = pages[unit >> 8] as Int8Array;
    page[unit & 0xff] ||= set(unit) ? 1 : -1;
    return page[unit & 0xff] > 0;
  };
}

function nativeSet(source: string): CharacterSet {
  const pattern = new RegExp(source, "u");
  return (unit) => pattern.test(String.fromCharCode(unit));
}
