import type { Value } from "@hushlog/logger/internal/values";
import { learnableParts } from "./learnable.js";
import { type SimpleTokens, simpleTokensOf } from "./simple-tokens.js";
import { CALLER, NO_LENGTH, ValueSet } from "./value-set.js";

/** Beyond this many secrets in an event, comparing each with each, or with each text, would cost too much. */
const MOST_COMPARED = 16;

/** What was masked in one event. A set of known values is made of it only if `tokens` cannot rule out a repeat. */
export class EventSecrets {
  readonly tokens: SimpleTokens | undefined;
  readonly #secrets: readonly string[];
  readonly #maskValue: string;
  #values: ValueSet | undefined;

  constructor(secrets: readonly string[], maskValue: string) {
    this.#secrets = secrets;
    this.#maskValue = maskValue;
    this.tokens = secrets.length <= MOST_COMPARED ? simpleTokensOf(secrets) : undefined;
  }

  get isEmpty(): boolean {
    return this.tokens?.isEmpty ?? this.values.shortest === NO_LENGTH;
  }

  get values(): ValueSet {
    this.#values ??= this.#learn();
    return this.#values;
  }

  /** False only if none of them is anywhere in the value, its keys included. */
  mayBeIn(value: Value): boolean {
    return this.tokens?.mayBeIn(value) ?? true;
  }

  #learn(): ValueSet {
    const values = new ValueSet(CALLER);
    const [secrets, maskValue] = [this.#secrets, this.#maskValue];
    const areFew = secrets.length <= MOST_COMPARED;
    const others = areFew && this.tokens === undefined ? secrets : [];
    // A set would hash the whole of each token.
    for (const secret of areFew ? secrets : new Set(secrets)) {
      if (values.version >= CALLER.mostValues) break;
      for (const part of learnableParts(secret)) {
        if (maskValue.includes(part)) continue;
        values.add(part);
        // Where only the first word of `password=two words` was hidden, the rest is found with the mask before it.
        for (const other of others) {
          if (other.length < part.length && other !== "" && part.includes(other))
            values.add(part.replace(other, () => maskValue));
        }
      }
    }
    return values;
  }
}
