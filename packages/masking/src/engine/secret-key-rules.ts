import { detached } from "@hushlog/logger/internal/runtime";
import { isScalar, MaskedText, type Value } from "@hushlog/logger/internal/values";
import { CARD, judgeKey, judgeParameter, type KeyKind, SECRET_KEYS } from "../keys/secret-keys.js";
import { deepRule, isMasked, type KeyRule, textOf } from "./key-rule.js";
import type { TextMasker } from "./text-masker.js";

const MOST_REMEMBERED = 2000;
const NAME = /^[\w.:/[\]-]+(?: \w+){0,2}$/;

/** The rules that secret key names stand for. */
export class SecretKeyRules {
  readonly #text: TextMasker;
  readonly #byKind = new Map<KeyKind, KeyRule>();
  readonly #byName = new Map<string, KeyRule | null>();

  constructor(text: TextMasker) {
    this.#text = text;
  }

  forKey(key: string): KeyRule | undefined {
    const kind = judgeKey(key);
    if (this.#text.uses(SECRET_KEYS)) return kind && this.forKind(kind);
    // A card word serves the card operator, with or without the other key names.
    return kind?.operator === CARD.operator && this.#text.uses(CARD.operator)
      ? this.forKind(CARD)
      : undefined;
  }

  /** For a name that is itself a value: in a name/value pair, or in a flat list. */
  forName(name: string): KeyRule | undefined {
    if (name.length > 64) return undefined;
    let rule = this.#byName.get(name);
    if (rule === undefined) {
      const kind = NAME.test(name) ? (judgeParameter(name) ?? judgeKey(name)) : undefined;
      rule = kind === undefined ? null : this.forKind(kind);
      if (this.#byName.size >= MOST_REMEMBERED) this.#byName.clear();
      this.#byName.set(detached(name), rule);
    }
    return rule ?? undefined;
  }

  /** Gives any value the mask of `operator`. */
  forOperator(operator: string): KeyRule {
    return { apply: (value) => this.#apply({ operator }, value) };
  }

  forKind(kind: KeyKind): KeyRule {
    let rule = this.#byKind.get(kind);
    if (rule === undefined) {
      const apply = (value: Value): Value | undefined => this.#apply(kind, value);
      rule = kind.reachesMembers ? deepRule(apply) : { apply };
      this.#byKind.set(kind, rule);
    }
    return rule;
  }

  #apply({ operator, accepts, exempts }: KeyKind, value: Value): Value | undefined {
    const { maskValue, tally } = this.#text;
    // These say only whether there is a secret, which is worth knowing.
    if (value === null || typeof value === "boolean" || value === "" || value === maskValue) return value;
    if (isMasked(value)) return value;
    const secret = isScalar(value) ? textOf(value) : undefined;
    if (accepts !== undefined && (secret === undefined || !accepts(secret))) return undefined;
    if (secret !== undefined && exempts?.test(secret)) return undefined;
    tally.push(operator);
    const mask = secret === undefined ? maskValue : this.#text.maskFor(operator, secret);
    return mask === maskValue ? mask : new MaskedText(mask);
  }
}
