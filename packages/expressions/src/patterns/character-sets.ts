import { type CharacterClass, type ClassMember, SHORTHANDS } from "@hushlog/logger/internal/plugins";

/** Tests one UTF-16 unit, as .NET's patterns do. */
export type CharacterSet = (unit: number) => boolean;

export function characterSetOf(written: CharacterClass, ignoreCase: boolean): CharacterSet {
  return tabulated(classSet(written, ignoreCase));
}

function classSet(
  { members, isNegated = false, excluded }: CharacterClass,
  ignoreCase: boolean,
): CharacterSet {
  const sets = members.map((member) => memberSet(member, ignoreCase));
  const isExcluded = excluded && classSet(excluded, ignoreCase);
  return (unit) => sets.some((set) => set(unit)) !== isNegated && !isExcluded?.(unit);
}

function memberSet(member: ClassMember, ignoreCase: boolean): CharacterSet {
  let set: CharacterSet;
  if ("shorthand" in member) set = nativeSet(`[${SHORTHANDS[member.shorthand]}]`);
  else if ("property" in member) set = nativeSet(`\\p{${member.property}}`);
  else set = (unit) => unit >= member.first && unit <= member.last;
  const cased = ignoreCase && !("shorthand" in member) ? caseless(set) : set;
  return member.isNegated ? (unit) => !cased(unit) : cased;
}

function caseless(set: CharacterSet): CharacterSet {
  return (unit) => {
    const character = String.fromCharCode(unit);
    const forms = [character, character.toLowerCase(), character.toUpperCase()];
    return forms.some((form) => form.length === 1 && set(form.charCodeAt(0)));
  };
}

/** The same set, at the price of one array read for a unit that it has seen. */
function tabulated(set: CharacterSet): CharacterSet {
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
