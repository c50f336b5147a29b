import {
  type Hole,
  type MessageTemplate,
  parseTokens,
  type TemplateDeriver,
  type Token,
} from "@hushlog/logger/internal/templates";
import type { Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import type { KeyRule } from "../engine/key-rule.js";
import { FixedTexts } from "../known/known-values.js";
import { CALLER } from "../known/value-set.js";
import { LONGEST_TEXT, UNEXAMINED } from "../scanning/scanner.js";
import { replaceSpans, type SecretSpan, withoutOverlaps } from "../scanning/span.js";
import { ANY_SECRET, fill, holeRules } from "./hole-rules.js";

/** What masking makes of a template. */
export interface TemplatePlan {
  /** Undefined when the template's own text holds no secret. */
  readonly masked: MaskedTemplate | undefined;
  readonly holeRules: ReadonlyMap<string, KeyRule> | undefined;
  /** To be searched at each use, for the values that are known by then. */
  readonly text: FixedTexts;
}

interface MaskedTemplate {
  readonly template: MessageTemplate;
  readonly kinds: readonly string[];
  /** What was hidden, to hide in the rest of each event too. */
  readonly secrets: readonly Value[];
}

/** What only joins a hole to a secret: the colon of `{User}:{Password}@`, `Bearer `, `sid=`, a domain. */
const JOINING_TEXT = /^\W*(?:bearer|basic|token|[\w.-]{1,32}=)?\W*$|^@[\w.-]+$/i;

/** What looks like a value only until the hole after it is filled. */
const LEAD_IN = /^(?:(?:bearer|basic|token) |[\w.-]{1,32}=)$/i;
const VALUE_FORMAT = /^(?:.{1,3}|[0#,.]+|[yMdHhmsf:./\- ]+)$/;

export class TemplatePlanner implements TemplateDeriver<TemplatePlan> {
  readonly #cleanPlan: TemplatePlan = { masked: undefined, holeRules: undefined, text: new FixedTexts([]) };

  constructor(private readonly engine: Engine) {}

  fromTemplate(template: MessageTemplate): TemplatePlan {
    const tokens = joinText(template.tokens);
    // Only a doubled brace makes the text differ from what is shown.
    const text = new FixedTexts([/\{\{|\}\}/.test(template.text) ? shownText(tokens) : template.text]);
    if (template.text.length <= LONGEST_TEXT && this.#hasNoClue(tokens))
      return { masked: undefined, holeRules: undefined, text };
    return this.engine.text.known.without(() => this.#plan(template, tokens, text, undefined));
  }

  /** The cached plan or, where the template holds a value that is known now, one for this moment alone. */
  planFor(template: MessageTemplate): TemplatePlan {
    const { oneOffText } = template;
    return (
      (oneOffText === undefined ? undefined : this.#planOnce(template, oneOffText)) ?? this.#kept(template)
    );
  }

  holeRulesOf(template: MessageTemplate): TemplatePlan["holeRules"] {
    return template.holes.length === 0 ? undefined : template.derive(this).holeRules;
  }

  #kept(template: MessageTemplate): TemplatePlan {
    const plan = template.derive(this);
    return this.engine.text.known.isAmong(plan.text) ? this.#withKnown(template, plan) : plan;
  }

  /** Masks the message as any text, which counts and notes what it hides. Undefined where it holds a known value. */
  #planOnce(template: MessageTemplate, message: string): TemplatePlan | undefined {
    const { text } = this.engine;
    try {
      if (text.known.isIn(message)) return undefined;
    } catch {
      // The kept plan fails closed.
      return undefined;
    }
    const masked = text.maskOnce(message);
    if (Object.is(masked, message)) return this.#cleanPlan;
    const hidden = { template: template.withTokens([masked]), kinds: [], secrets: [] };
    return { masked: hidden, holeRules: undefined, text: this.#cleanPlan.text };
  }

  #withKnown(template: MessageTemplate, cached: TemplatePlan): TemplatePlan {
    const work = (): TemplatePlan =>
      this.#plan(template, joinText(this.#withoutFalseHoles(template.tokens)), cached.text, cached);
    return template.isFromValue ? work() : this.engine.text.known.inMessage(work);
  }

  /** A value with braces that was written into the template has been parsed as if it had holes. */
  #withoutFalseHoles(tokens: readonly Token[]): Token[] {
    const { known } = this.engine.text;
    const text = shownText(tokens);
    const trusted = withoutOverlaps(known.withoutCallers(() => known.find(text)));
    const all = withoutOverlaps(known.find(text));
    let [end, nextTrusted, next] = [0, 0, 0];
    return tokens.map((token) => {
      const start = end;
      end += typeof token === "string" ? token.length : token.raw.length;
      if (typeof token === "string") return token;
      while (trusted[nextTrusted]?.end <= start) nextTrusted++;
      while (all[next]?.end <= start) next++;
      // A caller who sends a hole's own name must not take the hole away.
      const reachesOut = all[next]?.start < end && (all[next].start < start || all[next].end > end);
      return reachesOut || trusted[nextTrusted]?.start < end ? token.raw : token;
    });
  }

  #plan(
    template: MessageTemplate,
    tokens: readonly Token[],
    fixed: FixedTexts,
    cached: TemplatePlan | undefined,
  ): TemplatePlan {
    const { text } = this.engine;
    const mark = text.tally.length;
    let masked = tokens;
    let rules = cached?.holeRules;
    const hidden = text.lessons.during(() => {
      try {
        masked = tokens.every((token) => typeof token === "string")
          ? tokens.map((token) => text.mask(token as string))
          : this.#maskAroundHoles(tokens);
        if (cached === undefined) rules = holeRules(tokens, this.engine);
      } catch (fault) {
        const maskValue = text.failClosed(fault);
        const hideAny = this.engine.book.secretKeys.forOperator(UNEXAMINED);
        masked = tokens.map((token) => (typeof token === "string" ? maskValue : token));
        rules = new Map(template.holes.map(({ name }) => [name, hideAny]));
      }
    });
    const kinds = text.tally.splice(mark);
    if (masked.every((token, index) => token === tokens[index]))
      return { masked: undefined, holeRules: rules, text: fixed };
    // What stood in for the holes was hidden too.
    const secrets = [...new Set(hidden)]
      .slice(0, CALLER.mostValues)
      .filter((secret) => fixed.texts[0].includes(secret as string));
    return {
      masked: { template: template.withTokens(masked), kinds, secrets },
      holeRules: rules,
      text: fixed,
    };
  }

  /** True of most templates, which matters to an app that builds a new one for each call. */
  #hasNoClue(tokens: readonly Token[]): boolean {
    const { scanner, hasCustomOperators } = this.engine.text;
    if (hasCustomOperators || scanner.hasClue(fill(tokens, ANY_SECRET).text)) return false;
    // The first token has been read alone just now, since the text opens with it.
    return tokens.every((token, index) =>
      typeof token === "string" ? index === 0 || !scanner.hasClue(token) : isOrdinary(token),
    );
  }

  /** Each text token is scanned alone, and also in its place, where a secret may reach across a hole. */
  #maskAroundHoles(written: readonly Token[]): Token[] {
    const { text } = this.engine;
    const tokens = written.map((token) => (typeof token === "string" ? text.maskCustom(token) : token));
    const filled = fill(tokens, ANY_SECRET);
    const inPlace = text.spans(filled.text);
    let next = 0;
    return tokens.map((token, index) => {
      if (typeof token !== "string") return this.#maskHole(token);
      const from = filled.offsets[index];
      const isBeforeHole = index < tokens.length - 1;
      const spans = text
        .spans(token)
        .filter(({ start }) => !isBeforeHole || !LEAD_IN.test(token.slice(start, start + 64)));
      while (next < inPlace.length && inPlace[next].end <= from) next++;
      for (let i = next; i < inPlace.length && inPlace[i].start < from + token.length; i++) {
        const part = this.#partIn(token, from, inPlace[i]);
        if (part !== undefined) spans.push(part);
      }
      const apart = withoutOverlaps(spans);
      for (const { kind } of apart) text.tally.push(kind);
      return replaceSpans(token, apart);
    });
  }

  /** The part of `span` that lies in a token which starts at `from`. */
  #partIn(token: string, from: number, span: SecretSpan): SecretSpan | undefined {
    const { maskValue } = this.engine.text;
    const [start, end] = [Math.max(0, span.start - from), Math.min(token.length, span.end - from)];
    if (end - start === span.end - span.start) return { ...span, start, end };
    const part = token.slice(start, end);
    return part === maskValue || JOINING_TEXT.test(part)
      ? undefined
      : { ...span, start, end, replacement: maskValue };
  }

  /** `{password:hunter2}` and `{4111111111111111}` are holes by their syntax, and are printed as they stand. */
  #maskHole(hole: Hole): Token {
    const { text } = this.engine;
    const masked = isOrdinary(hole) ? hole.raw : text.known.without(() => text.maskBuiltIn(hole.raw));
    if (masked === hole.raw) return hole;
    const [token] = parseTokens(masked);
    return typeof token !== "string" && token.raw === masked ? token : masked;
  }
}

function isOrdinary({ name, format }: Hole): boolean {
  return format === undefined ? !/^\d{12}/.test(name) : VALUE_FORMAT.test(format);
}

/** The text as it is shown where no hole has a value. */
function shownText(tokens: readonly Token[]): string {
  return tokens.map((token) => (typeof token === "string" ? token : token.raw)).join("");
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
