import { type Dictionary, type Structure, stringOf, type Value } from "@hushlog/logger/internal/values";
import { type KeyKind, PASSWORD } from "../keys/secret-keys.js";
import type { Range } from "../scanning/detector.js";

/** What a name says of the value that it names. */
export type Judge = (name: string) => KeyKind | undefined;

/**
 * What a record says of one of its values: that it stands as if under a key of this kind, that these parts
 * of a string are secret, or the mark of each of its members or items.
 */
export type Mark = KeyKind | readonly Range[] | ((part: string | number) => Mark | undefined);

/** A kind of object in which one member says what another one is. */
export interface RecordKind {
  /** The key of the member that says it. Without one, the key of the other member says enough. */
  readonly names?: RegExp;
  /** The key of the member that may hold a secret. */
  readonly holds: RegExp;
  read(name: Value, held: Value, judge: Judge): Mark | undefined;
  /** In text, a detector of its own reads it. */
  readonly skipsText?: true;
}

/** Two members of an object, one of which names the other. */
export interface Pair {
  readonly nameIndex: number;
  readonly valueIndex: number;
  readonly kind: RecordKind;
}

/** An object with more candidates than this is not a record, and trying them all would be quadratic. */
const MOST_PAIR_MEMBERS = 8;

/** What follows a flag that takes no value. */
export const FLAG = /^--?[a-zA-Z][a-z-]*(?:$|=)/;
export const VALUE_KEY = /^(?:\w{0,12}values?|val|content|v)$/i;

export const NAMED_VALUES: readonly RecordKind[] = [
  {
    names:
      /^(?:(?:param(?:eter)?|header|field|attribute|option|env|property|column|variable|setting)_?)?(?:name|key)$|^(?:field|header|param|property|attribute|column|variable|setting|path|label|k)$/i,
    holds: VALUE_KEY,
    read: (name, _held, judge) => judge(stringOf(name) ?? ""),
  },
  // Of the commands that have `args`, these sign in to Redis.
  {
    names: /^(?:name|command)$/,
    holds: /^args$/,
    read: (name) => (/^(?:auth|hello)$/i.test(stringOf(name) ?? "") ? PASSWORD : undefined),
    skipsText: true,
  },
];

/** By its last words, as in `input[type="password"]` or in a question. */
export function judgeLabel(label: Value, judge: Judge): KeyKind | undefined {
  return judge(/(\w[\w-]{0,31}(?: \w{1,16})?)\W{0,4}$/.exec(stringOf(label)?.slice(-64) ?? "")?.[1] ?? "");
}

export function memberOf(object: Value | undefined, key: string): Value | undefined {
  const members = object as Dictionary | Structure | undefined;
  if (members?.kind === "dictionary") return members.values[members.keys.indexOf(key)];
  return members?.kind === "structure" ? members.get(key) : undefined;
}

export function membersOf(object: Value): Map<string, Value> {
  const members = object as Dictionary | Structure | null;
  if (members?.kind === "structure") return new Map(members.entries());
  if (members?.kind !== "dictionary") return new Map();
  return new Map(members.keys.map((key, index) => [String(key), members.values[index]]));
}

/** All that the keys alone say, so that an object of another shape costs nothing. */
export function pairsAmong(keys: readonly string[], kinds: readonly RecordKind[]): Pair[] {
  const indexesOf = (pattern: RegExp): number[] => {
    const indexes: number[] = [];
    for (let i = 0; i < keys.length && indexes.length < MOST_PAIR_MEMBERS; i++)
      if (pattern.test(keys[i])) indexes.push(i);
    return indexes;
  };
  const pairs: Pair[] = [];
  for (const kind of kinds)
    for (const valueIndex of indexesOf(kind.holds))
      for (const nameIndex of kind.names ? indexesOf(kind.names) : [valueIndex])
        pairs.push({ nameIndex, valueIndex, kind });
  return pairs;
}
