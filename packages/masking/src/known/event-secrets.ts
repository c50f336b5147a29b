import type { MessageTemplate, TemplateDeriver } from "@hushlog/logger/internal/templates";
import { isSequence, type Shape, type ShapeDeriver, type Value } from "@hushlog/logger/internal/values";
import { isIdOrTime } from "../scanning/ids-and-times.js";
import { SHORTEST_CUT } from "./hits.js";
import { asSimpleToken, learnableParts, SHORTEST_KNOWN } from "./learnable.js";
import { hasBase64Run, shortestInBase64 } from "./spellings.js";
import { CALLER, NO_LENGTH, ValueSet } from "./value-set.js";

/** Beyond this many secrets in an event, comparing each with each, or with each text, would cost too much. */
const MOST_COMPARED = 16;
/** An escape or an ellipsis, with which a text may hold a value that it does not include. */
const DISGUISE = /[%\\&\x1b\x80-\uffff]|""|\.\.\./;
const SMALLEST_NUMBER = 10 ** (SHORTEST_KNOWN - 1);
/** A simple token has a digit, so without one of these a text can hold it only in base64. */
const DIGIT_OR_DISGUISE = /[\d%\\&\x1b\x80-\uffff]|""|\.\.\./;

/** No longer simple token can be in the text. */
function roomIn(text: string): number {
  if (DIGIT_OR_DISGUISE.test(text)) return DISGUISE.test(text) ? NO_LENGTH : text.length;
  return text.split(/[^\w+/-]/).reduce((most, { length }) => Math.max(most, length), 0);
}

const ROOM: ShapeDeriver<number> & TemplateDeriver<number> = {
  fromKeys: (keys) => keys.reduce((most, key) => Math.max(most, roomIn(key)), 0),
  fromTemplate: ({ text }) => roomIn(text),
};

/**
 * What was masked in one event. Most events repeat none of it, which a quick look can tell while the
 * secrets are a few simple tokens; only otherwise is a set of known values made.
 */
export class EventSecrets {
  readonly #secrets: readonly string[];
  readonly #maskValue: string;
  readonly #tokens: string[] = [];
  #shortest = NO_LENGTH;
  #areSimple: boolean;
  #values: ValueSet | undefined;

  constructor(secrets: readonly string[], maskValue: string) {
    this.#secrets = secrets;
    this.#maskValue = maskValue;
    this.#areSimple = secrets.length <= MOST_COMPARED;
    for (let i = 0; i < secrets.length && this.#areSimple; i++) {
      if (secrets[i].length < SHORTEST_KNOWN) continue;
      const token = asSimpleToken(secrets[i]);
      if (token === undefined) this.#areSimple = false;
      else this.#tokens.push(token);
      this.#shortest = Math.min(this.#shortest, token?.length ?? 0);
    }
  }

  get isEmpty(): boolean {
    return this.#areSimple ? this.#tokens.length === 0 : this.values.shortest === NO_LENGTH;
  }

  get values(): ValueSet {
    this.#values ??= this.#learn();
    return this.#values;
  }

  /** False only if none of them is anywhere in the value, its keys included. */
  mayBeIn(value: Value): boolean {
    if (!this.#areSimple) return true;
    if (typeof value === "string") return value.length >= SHORTEST_KNOWN && this.#mayBeInText(value);
    if (typeof value === "number") return value >= SMALLEST_NUMBER && this.#mayBeInText(String(value));
    if (value === null || typeof value === "boolean") return false;
    if (typeof value === "bigint") return true;
    if (isSequence(value)) return this.mayBeAmong(value);
    if (value.kind !== "structure") return value.kind !== "masked" && value.kind !== "instant";
    return (
      this.mayBeInKeys(value.shape) ||
      this.mayBeAmong(value.values) ||
      (value.typeTag !== undefined && this.mayBeIn(value.typeTag))
    );
  }

  mayBeInKeys(shape: Shape): boolean {
    return !this.#areSimple || (shape.derive(ROOM) >= this.#shortest && this.mayBeAmong(shape.keys));
  }

  mayBeInTemplate(template: MessageTemplate): boolean {
    const hasRoom = !this.#areSimple || template.isOneOff || template.derive(ROOM) >= this.#shortest;
    return hasRoom && this.mayBeIn(template.text);
  }

  mayBeAmong(values: readonly Value[]): boolean {
    if (!this.#areSimple) return true;
    const shortest = Math.min(this.#shortest, SHORTEST_CUT + 1);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      // Most values are small, and are passed over without a call.
      if (typeof value === "string") {
        if (value.length >= shortest && this.mayBeIn(value)) return true;
      } else if (!(typeof value === "number" && value < SMALLEST_NUMBER) && this.mayBeIn(value)) return true;
    }
    return false;
  }

  #mayBeInText(text: string): boolean {
    const { length } = text;
    if (length < this.#shortest && length <= SHORTEST_CUT) return false;
    if (DIGIT_OR_DISGUISE.test(text)) {
      const tokens = this.#tokens;
      for (let i = 0; i < tokens.length; i++)
        if (length >= tokens[i].length && text.includes(tokens[i])) return true;
      if (DISGUISE.test(text)) return true;
    }
    const base64Length = shortestInBase64(this.#shortest);
    return length >= base64Length && !isIdOrTime(text) && hasBase64Run(text, base64Length);
  }

  #learn(): ValueSet {
    const values = new ValueSet(CALLER);
    const [secrets, maskValue] = [this.#secrets, this.#maskValue];
    const others = secrets.length <= MOST_COMPARED && !this.#areSimple ? secrets : [];
    for (const secret of new Set(secrets)) {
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
