import type { MessageTemplate, TemplateDeriver } from "@hushlog/logger/internal/templates";
import { isSequence, type Shape, type ShapeDeriver, type Value } from "@hushlog/logger/internal/values";
import { ESCAPE } from "../scanning/encodings.js";
import { isIdOrTime } from "../scanning/ids-and-times.js";
import { cookieTokensOf } from "./cookie-tokens.js";
import { SHORTEST_CUT } from "./hits.js";
import { asSimpleToken, SHORTEST_KNOWN } from "./learnable.js";
import { hasBase64Run, shortestInBase64 } from "./spellings.js";
import { NO_LENGTH } from "./value-set.js";

/** An escape or an ellipsis, with which a text may hold a value that it does not include. */
const DISGUISE = new RegExp(`${ESCAPE.source}|\\.\\.\\.`);
const SMALLEST_NUMBER = 10 ** (SHORTEST_KNOWN - 1);
/** A simple token has a digit, so without one of these a text can hold it only in base64. */
const DIGIT_OR_DISGUISE = new RegExp(`\\d|${DISGUISE.source}`);

/** No longer simple token can be in the text. */
function roomIn(text: string): number {
  if (DIGIT_OR_DISGUISE.test(text)) return DISGUISE.test(text) ? NO_LENGTH : text.length;
  return text.split(/[^\w+/-]/).reduce((most, { length }) => Math.max(most, length), 0);
}

const ROOM: ShapeDeriver<number> & TemplateDeriver<number> = {
  fromKeys: (keys) => keys.reduce((most, key) => Math.max(most, roomIn(key)), 0),
  fromTemplate: ({ text }) => roomIn(text),
};

/** Undefined unless each secret that is long enough to be learnt is one token with a digit in it, or cookies that are. */
export function simpleTokensOf(secrets: readonly string[]): SimpleTokens | undefined {
  const tokens: string[] = [];
  for (let i = 0; i < secrets.length; i++) {
    if (secrets[i].length < SHORTEST_KNOWN) continue;
    const token = asSimpleToken(secrets[i]);
    if (token !== undefined) {
      tokens.push(token);
      continue;
    }
    const cookies = cookieTokensOf(secrets[i], secrets);
    if (cookies === undefined) return undefined;
    for (const cookie of cookies) tokens.push(cookie);
  }
  return new SimpleTokens(tokens);
}

export type { SimpleTokens };

/** A quick look, which tells of most events that they repeat none of a few secrets. */
class SimpleTokens {
  readonly #tokens: readonly string[];
  readonly #shortest: number;

  constructor(tokens: readonly string[]) {
    let shortest = NO_LENGTH;
    for (let i = 0; i < tokens.length; i++) shortest = Math.min(shortest, tokens[i].length);
    this.#tokens = tokens;
    this.#shortest = shortest;
  }

  get isEmpty(): boolean {
    return this.#tokens.length === 0;
  }

  /** False only if none of them is anywhere in the value, its keys included. */
  mayBeIn(value: Value): boolean {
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
    return shape.derive(ROOM) >= this.#shortest && this.mayBeAmong(shape.keys);
  }

  mayBeInTemplate(template: MessageTemplate): boolean {
    const hasRoom = template.oneOffText !== undefined || template.derive(ROOM) >= this.#shortest;
    return hasRoom && this.mayBeIn(template.text);
  }

  mayBeAmong(values: readonly Value[]): boolean {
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
}
