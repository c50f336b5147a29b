import { stringOf, type Value } from "@hushlog/logger/internal/values";
import { OPAQUE, PASSWORD, SECRET_KEYS } from "../keys/secret-keys.js";
import { KeepingRules } from "./keeping-rules.js";
import { either, type KeyRule } from "./key-rule.js";
import type { ProfileRules } from "./profile-rules.js";
import type { PropertyRule } from "./property-rules.js";
import { SecretKeyRules } from "./secret-key-rules.js";
import type { TextMasker } from "./text-masker.js";

/** Two members of an object, one of which names the other. */
export interface Pair {
  readonly nameIndex: number;
  readonly valueIndex: number;
  ruleFor(name: string): KeyRule | undefined;
}

const PAIR_NAME =
  /^(?:(?:param(?:eter)?|header|field|attribute|option|env)_?)?(?:name|key)$|^(?:field|header|param|property|path|label|k)$/i;
const PAIR_VALUE = /^(?:\w{0,12}values?|val|args|content|v)$/i;
/** An object with more candidates than this is not a pair, and trying them all would be quadratic. */
const MOST_PAIR_MEMBERS = 8;
/** Says which rule applies where: under a key, in a name/value pair, in a flat list. */
export class RuleBook {
  readonly secretKeys: SecretKeyRules;
  /** Whether lists and pairs are read for secret names. */
  readonly readsNames: boolean;
  /** None where the user's own operators or a profile may want to mask what these keep. */
  readonly #keeping: KeepingRules | undefined;

  constructor(
    text: TextMasker,
    private readonly properties: readonly PropertyRule[],
    private readonly profile: ProfileRules | undefined,
  ) {
    this.secretKeys = new SecretKeyRules(text);
    this.readsNames = text.uses(SECRET_KEYS);
    this.#keeping = profile === undefined && !text.hasCustomOperators ? new KeepingRules(text) : undefined;
  }

  /** Whether there are rules that no scan of a text would give a sign of. */
  get hasOwnRules(): boolean {
    return this.properties.length > 0 || this.profile !== undefined;
  }

  forKey(key: string, neighbours?: readonly string[]): KeyRule | undefined {
    const name = key.toLowerCase();
    return (
      this.properties.find((property) => property.matches(name))?.rule ??
      either(this.profile?.ruleFor(key), this.secretKeys.forKey(key, neighbours)) ??
      this.#keeping?.forKey(key)
    );
  }

  pairsAmong(keys: readonly string[]): Pair[] {
    const pairs: Pair[] = [];
    for (const [nameKey, valueKey] of this.profile?.pairKeys ?? []) {
      const [nameIndex, valueIndex] = [keys.indexOf(nameKey), keys.indexOf(valueKey)];
      if (nameIndex >= 0 && valueIndex >= 0)
        pairs.push({ nameIndex, valueIndex, ruleFor: (name) => this.forKey(name) });
    }
    if (!this.readsNames || !keys.some((key) => PAIR_VALUE.test(key))) return pairs;
    const indexesOf = (pattern: RegExp): number[] =>
      keys.flatMap((key, index) => (pattern.test(key) ? [index] : [])).slice(0, MOST_PAIR_MEMBERS);
    for (const valueIndex of indexesOf(PAIR_VALUE)) {
      const ruleFor = (name: string): KeyRule | undefined => {
        if (keys[valueIndex] !== "args") return this.secretKeys.forName(name);
        // Of the commands that have `args`, these sign in to Redis.
        return /^(?:auth|hello)$/i.test(name) ? this.secretKeys.forKind(PASSWORD) : undefined;
      };
      for (const nameIndex of indexesOf(PAIR_NAME)) pairs.push({ nameIndex, valueIndex, ruleFor });
    }
    return pairs;
  }

  /** Reads a flat list as name, value, name, value; or as a command with its flags. */
  forItem(items: readonly Value[], index: number): KeyRule | undefined {
    if (items[0] === "AUTH") return this.secretKeys.forKind(PASSWORD);
    const name = items[index - 1];
    if (typeof name !== "string") return undefined;
    if (name[0] === "-")
      return stringOf(items[index])?.[0] === "-" ? undefined : this.secretKeys.forName(name);
    const rule = index % 2 === 1 ? this.secretKeys.forName(name) : undefined;
    // A phrase or a path in a list is an item like any other.
    if (rule !== undefined && /[ /]/.test(name)) return undefined;
    // A list of odd length is more likely one of names alone.
    return rule !== undefined && items.length % 2 === 1 ? this.secretKeys.forKind(OPAQUE) : rule;
  }
}
