import { isScalar, isSequence, MaskedText, type Value } from "@hushlog/logger/internal/values";
import { namesAnId } from "../keys/id-names.js";
import { isWordy } from "../keys/value-looks.js";
import { isIssuedCard } from "../scanning/card-numbers.js";
import { type KeyRule, textOf } from "./key-rule.js";
import type { TextMasker } from "./text-masker.js";

const NAMES_KEY = /^(?:required|enum|columns)$/;

const isName = (item: Value): boolean => typeof item === "string" && /^\w{1,32}$/.test(item) && isWordy(item);

/** Nearly every event has an id, and nearly every id stops here. */
function hasCardLength(value: Value): boolean {
  if (typeof value === "number") return value >= 1e12;
  return typeof value === "string" ? value.length >= 13 && value.length <= 19 : isScalar(value);
}

/** The rules of keys that say that their value is not what it looks like. */
export class KeepingRules {
  /** Keeps an id from being read as a card. */
  readonly #id: KeyRule;
  /** Keeps a schema's list of names from being read as name, value, name, value. */
  readonly #names: KeyRule;

  constructor(text: TextMasker) {
    // A value that is known to be a secret is one under any key.
    const unlessKnown = (value: Value): Value => {
      const plain = textOf(value);
      const masked = text.maskKnown(plain);
      return masked === plain ? value : masked === text.maskValue ? masked : new MaskedText(masked);
    };
    this.#id = {
      apply: (value) =>
        hasCardLength(value) && isIssuedCard(textOf(value)) ? unlessKnown(value) : undefined,
      goesLast: true,
    };
    this.#names = {
      apply(value) {
        if (!isSequence(value) || !value.every(isName)) return undefined;
        const items = value.map(unlessKnown);
        return items.every((item, index) => item === value[index]) ? value : items;
      },
      goesLast: true,
    };
  }

  forKey(key: string): KeyRule | undefined {
    return namesAnId(key) ? this.#id : NAMES_KEY.test(key) ? this.#names : undefined;
  }
}
