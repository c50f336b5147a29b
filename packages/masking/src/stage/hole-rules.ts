import type { Token } from "@hushlog/logger/internal/templates";
import { isScalar } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { either, isMasked, type KeyRule, textOf } from "../engine/key-rule.js";
import { namesAnId } from "../keys/id-names.js";
import { CARD, namesAFact } from "../keys/secret-keys.js";
import type { SecretSpan } from "../scanning/span.js";

// Holes are filled with these, to see what the text around them makes of a value.
export const ANY_SECRET = "Zx9Qk7Lm2Vb8Tn4Rc6Wd1Hs0";
const PLAIN_WORD = "plainestword";
/** A card of no known issuer, a short code, and a Basic credential. */
const NARROWER_SECRETS = ["9004415517857691", "4821", "YTphYmNkZWY="];
const CONTEXT = 128;

/** A template's text with each hole filled, and where each token starts in it. */
export function fill(tokens: readonly Token[], filler: string): { text: string; offsets: number[] } {
  let text = "";
  const offsets = [0];
  for (const token of tokens) {
    text += typeof token === "string" ? token : filler;
    offsets.push(text.length);
  }
  return { text, offsets };
}

/** The span that a value would lie in, were it written in one hole. */
type Probe = (value: string) => SecretSpan | undefined;

/** The rules of the holes that stand where a secret does, as in `password={Value}`. */
export function holeRules(tokens: readonly Token[], engine: Engine): Map<string, KeyRule> | undefined {
  if (tokens.every((token) => typeof token === "string")) return undefined;
  const amongSecrets = fill(tokens, ANY_SECRET);
  if (!engine.text.scanner.hasClue(amongSecrets.text)) return undefined;
  const amongWords = fill(tokens, PLAIN_WORD);
  const rules = new Map<string, KeyRule>();
  for (const [index, token] of tokens.entries()) {
    if (typeof token === "string") continue;
    const [probe, afterWord] = [amongSecrets, amongWords].map(({ text, offsets }): Probe => {
      const before = text.slice(Math.max(0, offsets[index] - CONTEXT), offsets[index]);
      const after = text.slice(offsets[index + 1], offsets[index + 1] + CONTEXT);
      return (value) =>
        engine.text
          .spans(before + value + after)
          .find(({ start, end }) => start <= before.length && end > before.length);
    });
    // The second hole of `Authorization: {Scheme} {Value}` is a secret only because the first is a word.
    const own =
      ruleOfHole(token.name, probe, engine) ??
      (afterWord(PLAIN_WORD) ? undefined : ruleOfHole(token.name, afterWord, engine));
    const rule = either(rules.get(token.name), own);
    if (rule !== undefined) rules.set(token.name, rule);
  }
  return rules.size === 0 ? undefined : rules;
}

/**
 * Where even a plain word would be masked, any value is. Where only some would be, as in
 * `Invalid token: {Detail}`, a value is masked if it would be in the finished message.
 */
function ruleOfHole(name: string, spanOver: Probe, { book }: Engine): KeyRule | undefined {
  const span = spanOver(ANY_SECRET);
  if (span !== undefined && spanOver(PLAIN_WORD) !== undefined) return book.secretKeys.forOperator(span.kind);
  // In `Charging card {Id}`, the text overrules the name.
  const isFact =
    namesAFact(name) && !(namesAnId(name) && spanOver(NARROWER_SECRETS[0])?.kind === CARD.operator);
  if (isFact || (span === undefined && !NARROWER_SECRETS.some(spanOver))) return undefined;
  return {
    apply(value) {
      const kind =
        value === null || !isScalar(value) || isMasked(value) ? undefined : spanOver(textOf(value))?.kind;
      return kind === undefined ? undefined : book.secretKeys.forOperator(kind).apply(value);
    },
  };
}
