import { isScalar, MaskedText, type Value } from "@hushlog/logger/internal/values";
import { judgePersonalKey } from "../detectors/personal-data.js";
import { explains, isDescription } from "../keys/explanations.js";
import {
  CARD,
  CARD_CODE,
  isCodeBesideCard,
  isName,
  judgeKey,
  judgeName,
  type KeyKind,
  SECRET_KEYS,
} from "../keys/secret-keys.js";
import type { Judge, Mark } from "../records/marks.js";
import { remembering } from "../scanning/remembering.js";
import { deepRule, either, isMasked, type KeyRule, textOf } from "./key-rule.js";
import type { TextMasker } from "./text-masker.js";

/** The rules that secret key names stand for. */
export class SecretKeyRules {
  readonly #text: TextMasker;
  readonly #byKind = new Map<KeyKind, KeyRule>();
  readonly #byName = remembering(
    (name) =>
      judgeName(name) ??
      (this.#text.uses("PersonalData") && isName(name) ? judgePersonalKey(name) : undefined),
  );

  constructor(text: TextMasker) {
    this.#text = text;
  }

  /** `neighbours` are all the keys of the same object. */
  forKey(key: string, neighbours: readonly string[] = []): KeyRule | undefined {
    const kind = isCodeBesideCard(key, () => neighbours.slice(0, 32).join(" ")) ? CARD_CODE : judgeKey(key);
    return either(this.#forSecret(kind), this.#forPersonalKey(key));
  }

  #forPersonalKey(key: string): KeyRule | undefined {
    const kind = this.#text.uses("PersonalData") ? judgePersonalKey(key) : undefined;
    return kind && this.forKind(kind);
  }

  #forSecret(kind: KeyKind | undefined): KeyRule | undefined {
    if (this.#text.uses(SECRET_KEYS)) return kind && this.forKind(kind);
    // A card word serves the card operator, with or without the other key names.
    return kind?.operator === CARD.operator && this.#text.uses(CARD.operator)
      ? this.forKind(CARD)
      : undefined;
  }

  /** For a name that is itself a value: in a name/value pair, or in a flat list. */
  forName(name: string): KeyRule | undefined {
    const kind = this.judgeName(name);
    return kind && this.forKind(kind);
  }

  readonly judgeName: Judge = (name) => (name.length > 64 ? undefined : this.#byName(name));

  /** Does what a record says of one of its values. */
  forMark(mark: Mark | undefined): KeyRule | undefined {
    if (typeof mark === "function") return { apply: () => undefined, part: (key) => this.forMark(mark(key)) };
    if (mark === undefined || "operator" in mark) return mark && this.forKind(mark);
    if (mark.length === 0) return undefined;
    const findings = mark.map(({ start, end }) => ({ start, end, kind: SECRET_KEYS }));
    return {
      apply: (value) =>
        typeof value === "string"
          ? this.#text.maskWith(value, findings)
          : this.forOperator(SECRET_KEYS).apply(value),
    };
  }

  /** Gives any value the mask of `operator`. */
  forOperator(operator: string): KeyRule {
    return { apply: (value) => this.#apply({ operator }, value, false) };
  }

  forKind(kind: KeyKind): KeyRule {
    let rule = this.#byKind.get(kind);
    if (rule === undefined) {
      const apply = (value: Value): Value | undefined => this.#apply(kind, value, true);
      rule = kind.reachesMembers ? deepRule(apply) : { apply };
      this.#byKind.set(kind, rule);
    }
    return rule;
  }

  #apply(
    { operator, accepts, exempts }: KeyKind,
    value: Value,
    keepsExplanations: boolean,
  ): Value | undefined {
    const { maskValue, tally } = this.#text;
    // These say only whether there is a secret, which is worth knowing.
    if (value === null || typeof value === "boolean" || value === "" || value === maskValue) return value;
    if (isMasked(value)) return value;
    const secret = isScalar(value) ? textOf(value) : undefined;
    if (accepts !== undefined && (secret === undefined || !accepts(secret))) return undefined;
    if (secret !== undefined && exempts?.test(secret)) return undefined;
    if (keepsExplanations && (secret === undefined ? isDescription(textOf(value)) : explains(secret)))
      return undefined;
    tally.push(operator);
    const mask = secret === undefined ? maskValue : this.#text.maskFor(operator, secret);
    return mask === maskValue ? mask : new MaskedText(mask);
  }
}
