import {
  type Hole,
  isScalar,
  type MessageTemplate,
  parseTokens,
  type TemplateDeriver,
  type Token,
} from "@hushlog/logger/internal";
import type { Engine } from "../engine/engine.js";
import { either, isMasked, type KeyRule, textOf } from "../engine/key-rule.js";
import { namesAFact } from "../keys/secret-keys.js";
import type { SecretSpan } from "../spans/span.js";

/** What masking makes of a template. */
export interface TemplatePlan {
  readonly template: MessageTemplate;
  /** What was found in the template's own text. */
  readonly kinds: readonly string[];
  /** The rules of the holes that stand where a secret does, as in `password={Value}`. */
  readonly holeRules: ReadonlyMap<string, KeyRule> | undefined;
}

// Holes are filled with these to see what the text around them makes of a value. The first stands for
// any secret; one that is masked even as a plain word is masked whatever it is.
const GENERATED = "Zx9Qk7Lm2Vb8Tn4Rc6Wd1Hs0";
const PLAIN_WORD = "plainword";
const NUMBERS = ["9004415517857691", "4821"];
const CONTEXT = 96;

/** A template's text with each hole filled, and where each token starts in it. */
interface Filled {
  readonly text: string;
  readonly offsets: readonly number[];
  readonly spans: readonly SecretSpan[];
}

export class TemplatePlanner implements TemplateDeriver<TemplatePlan> {
  constructor(private readonly engine: Engine) {}

  fromTemplate(template: MessageTemplate): TemplatePlan {
    const { text } = this.engine;
    const mark = text.tally.length;
    try {
      const joined = joinText(template.tokens);
      const filled = template.holes.length === 0 ? undefined : this.#fill(joined, GENERATED);
      const tokens = joined.map((token, index) => {
        if (typeof token !== "string") return this.#maskHole(token);
        return text.mask(filled === undefined ? token : this.#maskAcrossHoles(filled, index));
      });
      const kinds = text.tally.splice(mark);
      const holeRules = filled && this.#holeRules(joined, filled);
      return { template: kinds.length === 0 ? template : template.withTokens(tokens), kinds, holeRules };
    } catch (fault) {
      const masked = template.withTokens([text.failClosed(fault)]);
      return { template: masked, kinds: text.tally.splice(mark), holeRules: undefined };
    }
  }

  #fill(tokens: readonly Token[], filler: string): Filled {
    let text = "";
    const offsets = [0];
    for (const token of tokens) {
      text += typeof token === "string" ? token : filler;
      offsets.push(text.length);
    }
    return { text, offsets, spans: this.engine.text.spans(text) };
  }

  /** The text token at `index`, less the parts of secrets that reach beyond it or that another token names. */
  #maskAcrossHoles(filled: Filled, index: number): string {
    const { maskValue, tally } = this.engine.text;
    const [from, to] = [filled.offsets[index], filled.offsets[index + 1]];
    let masked = "";
    let copied = from;
    for (const { start, end, kind, replacement } of spansOver(filled, index)) {
      const part = filled.text.slice(Math.max(start, from), Math.min(end, to));
      const isWhole = start >= from && end <= to;
      // What only joins a hole to a secret stays: the colon of `{User}:{Password}@`, `Bearer `, a domain.
      if (
        !isWhole &&
        (/^\W*(?:bearer|basic|token)?\W*$/i.test(part) || /^@[\w.-]+$/.test(part) || part === maskValue)
      )
        continue;
      tally.push(kind);
      masked += filled.text.slice(copied, Math.max(start, from)) + (isWhole ? replacement : maskValue);
      copied = Math.min(end, to);
    }
    return masked + filled.text.slice(copied, to);
  }

  /** `{password:hunter2}` and `{4111111111111111}` are holes by their syntax, and are printed as they stand. */
  #maskHole(hole: Hole): Token {
    if ((hole.format ?? "").length < 4 && !/^\d{12}/.test(hole.name)) return hole;
    const masked = this.engine.text.maskBuiltIn(hole.raw);
    const [token] = masked === hole.raw ? [hole] : parseTokens(masked);
    return typeof token !== "string" && token.raw === masked ? token : masked;
  }

  #holeRules(tokens: readonly Token[], filled: Filled): Map<string, KeyRule> | undefined {
    if (!this.engine.text.scanner.hasClue(filled.text)) return undefined;
    const rules = new Map<string, KeyRule>();
    const [plain, ...numeric] = [PLAIN_WORD, ...NUMBERS].map((filler) => this.#fill(tokens, filler));
    for (const [index, token] of tokens.entries()) {
      if (typeof token === "string") continue;
      const [span] = spansOver(filled, index);
      const isAlways = span !== undefined && spansOver(plain, index).length > 0;
      const isSometimes = span !== undefined || numeric.some((probe) => spansOver(probe, index).length > 0);
      if (!isAlways && (!isSometimes || namesAFact(token.name))) continue;
      const rule = isAlways
        ? this.engine.book.secretKeys.forKind(kindNamed(span.kind))
        : this.#inContext(filled, index);
      rules.set(token.name, either(rules.get(token.name), rule) as KeyRule);
    }
    return rules.size === 0 ? undefined : rules;
  }

  /** For a hole as in `Invalid token: {Detail}`: its value is masked if the finished message's would be. */
  #inContext({ text, offsets }: Filled, index: number): KeyRule {
    const before = text.slice(Math.max(0, offsets[index] - CONTEXT), offsets[index]);
    const after = text.slice(offsets[index + 1], offsets[index + 1] + CONTEXT);
    return {
      apply: (value) => {
        if (value === null || !isScalar(value) || isMasked(value)) return undefined;
        const own = textOf(value);
        const span = this.engine.text
          .spans(before + own + after)
          .find(({ start, end }) => start <= before.length && end > before.length);
        return span && this.engine.book.secretKeys.forKind(kindNamed(span.kind)).apply(value);
      },
    };
  }
}

const kinds = new Map<string, { operator: string }>();

/** The kind of key under which any value gets the mask of `operator`. */
function kindNamed(operator: string): { operator: string } {
  if (!kinds.has(operator)) kinds.set(operator, { operator });
  return kinds.get(operator) as { operator: string };
}

/** The spans that overlap the token at `index`. */
function spansOver({ spans, offsets }: Filled, index: number): readonly SecretSpan[] {
  let first = 0;
  for (let high = spans.length; first < high; ) {
    const middle = (first + high) >> 1;
    if (spans[middle].end <= offsets[index]) first = middle + 1;
    else high = middle;
  }
  let last = first;
  while (last < spans.length && spans[last].start < offsets[index + 1]) last++;
  return spans.slice(first, last);
}

/** JSON in a template is parsed into several text tokens, and a secret may lie across them. */
function joinText(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    if (typeof token === "string" && typeof joined.at(-1) === "string") joined[joined.length - 1] += token;
    else joined.push(token);
  }
  return joined;
}
