import { stringOf, type Value } from "@hushlog/logger/internal/values";
import { OPAQUE, PASSWORD, SECRET_KEYS } from "../keys/secret-keys.js";
import { FLAG, NAMED_VALUES, pairsAmong } from "../records/marks.js";
import { type RecordReader, recordReader } from "../records/reader.js";
import { KeepingRules } from "./keeping-rules.js";
import { either, type KeyRule } from "./key-rule.js";
import type { ProfileRules } from "./profile-rules.js";
import type { PropertyRule } from "./property-rules.js";
import { SecretKeyRules } from "./secret-key-rules.js";
import type { TextMasker } from "./text-masker.js";

/** Two members of an object, one of which names the other. One past the last member stands an error's message. */
export interface PairRule {
  readonly nameIndex: number;
  readonly valueIndex: number;
  ruleFor(name: Value, held: Value): KeyRule | undefined;
}

/** Says which rule applies where: under a key, in a name/value pair, in a flat list. */
export class RuleBook {
  readonly secretKeys: SecretKeyRules;
  /** Whether lists and pairs are read for secret names. */
  readonly readsNames: boolean;
  readonly forMap: KeyRule | undefined;
  readonly #records: RecordReader | undefined;
  /** None where the user's own operators or a profile may want to mask what these keep. */
  readonly #keeping: KeepingRules | undefined;

  constructor(
    text: TextMasker,
    private readonly properties: readonly PropertyRule[],
    private readonly profile: ProfileRules | undefined,
  ) {
    this.secretKeys = new SecretKeyRules(text);
    this.readsNames = text.uses(SECRET_KEYS);
    this.#records = this.readsNames ? recordReader() : undefined;
    this.forMap = this.secretKeys.forMark(this.#records?.markOfMap);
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

  pairsAmong(keys: readonly string[]): PairRule[] {
    const pairs: PairRule[] = [];
    for (const [nameKey, valueKey] of this.profile?.pairKeys ?? []) {
      const [nameIndex, valueIndex] = [keys.indexOf(nameKey), keys.indexOf(valueKey)];
      const ruleFor = (name: Value): KeyRule | undefined => {
        const key = stringOf(name);
        return key === undefined ? undefined : this.forKey(key);
      };
      if (nameIndex >= 0 && valueIndex >= 0) pairs.push({ nameIndex, valueIndex, ruleFor });
    }
    if (!this.readsNames) return pairs;
    const { secretKeys } = this;
    for (const { nameIndex, valueIndex, kind } of pairsAmong(
      [...keys, "message"],
      this.#records?.kindsFor(keys) ?? NAMED_VALUES,
    )) {
      const ruleFor: PairRule["ruleFor"] = (name, held) =>
        secretKeys.forMark(kind.read(name, held, secretKeys.judgeName));
      pairs.push({ nameIndex, valueIndex, ruleFor });
    }
    return pairs;
  }

  /** What a list says of its own items. */
  forList(items: readonly Value[]): KeyRule | undefined {
    return this.secretKeys.forMark(this.#records?.markItems(items, this.secretKeys.judgeName));
  }

  /** Reads a flat list as name, value, name, value; or as a command with its flags. */
  forItem(items: readonly Value[], index: number): KeyRule | undefined {
    if (items[0] === "AUTH") return this.secretKeys.forKind(PASSWORD);
    const name = items[index - 1];
    if (typeof name !== "string") return undefined;
    const rule = name[0] === "-" || index % 2 === 1 ? this.secretKeys.forName(name) : undefined;
    if (rule === undefined || FLAG.test(stringOf(items[index]) ?? "")) return undefined;
    if (name[0] === "-") return rule;
    // A phrase or a path in a list is an item like any other.
    if (/[ /]/.test(name) || name === "sshpass") return undefined;
    // A list of odd length is more likely one of names alone. In a command, `secret` is a subcommand.
    const isLikelyName = items.length % 2 === 1 || (name === "secret" && this.#records?.isCommand(items));
    return isLikelyName ? this.secretKeys.forKind(OPAQUE) : rule;
  }
}
