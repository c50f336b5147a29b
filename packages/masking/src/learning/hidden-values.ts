import { isScalar, isSequence, type Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { textOf } from "../engine/key-rule.js";
import { namesAFact } from "../keys/secret-keys.js";
import { looksOpaque } from "../keys/value-looks.js";

/** Members that stand beside a secret, and say only whose it is or where it is used. */
const NEIGHBOUR = /(?:region|host|port|user|login|database|tenant|realm)$/i;

/** The secrets that the engine hides in the course of `work`. Nothing is counted, and no user's operator runs. */
export function secretsHiddenBy(engine: Engine, work: () => void): string[] {
  return textsOf(engine.text.rehearse(work), engine);
}

/** The secrets in values that were hidden. Of an object that was hidden whole, not every member is one. */
export function textsOf(hidden: readonly Value[], engine: Engine, texts: string[] = []): string[] {
  for (const value of hidden) {
    if (typeof value === "string") texts.push(value);
    else if (isSequence(value)) textsOf(value, engine, texts);
    else if (isScalar(value)) texts.push(uncutTextOf(value));
    else {
      const keys = value.kind === "structure" ? value.shape.keys : value.keys.map(textOf);
      for (const [index, key] of keys.entries())
        textsOf(secretsOfMember(key, value.values[index], engine), engine, texts);
    }
  }
  return texts;
}

function secretsOfMember(key: string, value: Value, engine: Engine): Value[] {
  const hidden = engine.text.rehearse(() => engine.mask(value, engine.book.forKey(key)));
  if (hidden.length > 0 || namesAFact(key) || NEIGHBOUR.test(key)) return hidden;
  return !isScalar(value) || (typeof value === "string" && looksOpaque(value)) ? [value] : [];
}

function uncutTextOf(value: Value): string {
  if (typeof value !== "object" || value === null || !isScalar(value)) return String(value);
  return value.kind === "cut" ? value.uncut() : textOf(value);
}
