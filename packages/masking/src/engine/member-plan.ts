import { Shape, type ShapeDeriver, type Value } from "@hushlog/logger/internal/values";
import { FixedTexts } from "../known/known-values.js";
import type { PackingHistory } from "../scanning/event-texts.js";
import { UNEXAMINED } from "../scanning/scanner.js";
import { either, type KeyRule, partRule } from "./key-rule.js";
import { EXCLUDED } from "./property-rules.js";
import type { PairRule, RuleBook } from "./rule-book.js";
import type { TextMasker } from "./text-masker.js";

/** All that follows from an object's keys alone. */
export interface MemberPlan extends PackingHistory {
  /** To be searched at each use, for the values that are known by then. */
  readonly keys: FixedTexts;
  readonly rules: readonly (KeyRule | undefined)[];
  readonly pairs: readonly PairRule[];
  /** True of most: no rule and no pair. With `longestKey`, it spares each use a look at three more objects. */
  readonly isPlain: boolean;
  readonly longestKey: number;
  /** Where keys hold secrets themselves: the masked keys, and what was found in them. */
  readonly renamed: RenamedKeys | undefined;
}

export interface RenamedKeys {
  readonly shape: Shape;
  readonly kinds: readonly string[];
  readonly secrets: readonly Value[];
}

export class MemberPlanner implements ShapeDeriver<MemberPlan> {
  constructor(
    private readonly text: TextMasker,
    private readonly book: RuleBook,
  ) {}

  fromKeys(keys: readonly string[]): MemberPlan {
    return this.text.known.without(() => this.withKnown(keys));
  }

  planFor(shape: Shape): MemberPlan {
    const plan = shape.derive(this);
    const { known } = this.text;
    return plan.longestKey >= known.shortest && known.isAmong(plan.keys) ? this.withKnown(shape.keys) : plan;
  }

  /** A plan for this moment alone. No caller's value hides a key that `isFixed`. */
  withKnown(keys: readonly string[], isFixed?: (key: string) => boolean): MemberPlan {
    const { tally } = this.text;
    const mark = tally.length;
    const rules = keys.map((key) => this.book.forKey(key, keys));
    let masked = keys;
    const secrets = this.text.lessons.during(() => {
      masked = keys.map((key, index) => {
        if (rules[index] === EXCLUDED) return key;
        return isFixed?.(key) ? this.text.known.withoutCallers(() => this.maskKey(key)) : this.maskKey(key);
      });
    });
    const kinds = tally.splice(mark);
    const renamed = masked.every((key, index) => key === keys[index])
      ? undefined
      : { shape: Shape.of(distinct(masked, keys)), kinds, secrets };
    const [fixed, pairs] = [new FixedTexts(keys), this.book.pairsAmong(keys)];
    const isPlain = pairs.length === 0 && !rules.some(Boolean);
    return {
      keys: fixed,
      rules,
      pairs,
      isPlain,
      longestKey: fixed.longest,
      renamed,
      eventsToSkip: 0,
      lastSkipped: 0,
    };
  }

  /** The plan of an object with this one key. */
  forKey(key: string): MemberPlan {
    return Shape.empty.with(key).derive(this);
  }

  /** If an operator fails, a key that is one word stays, so that the event can still be read. */
  maskKey(key: string): string {
    const { tally } = this.text;
    const mark = tally.length;
    const masked = this.text.mask(key);
    if (masked === key || tally.at(-1) !== UNEXAMINED || !/^[a-z_]{1,40}$/i.test(key)) return masked;
    tally.splice(mark);
    return key;
  }
}

/** The rule of each member, once pairs and the rule of the enclosing key have had their say. */
export function memberRules(
  plan: MemberPlan,
  values: readonly Value[],
  enclosing: KeyRule | undefined,
  errorMessage?: string,
): readonly (KeyRule | undefined)[] {
  let rules = plan.rules;
  for (let i = 0; i < plan.pairs.length; i++) {
    const { nameIndex, valueIndex, ruleFor } = plan.pairs[i];
    const name = nameIndex < values.length ? values[nameIndex] : errorMessage;
    if (name === undefined || rules[valueIndex] === EXCLUDED) continue;
    const rule = ruleFor(name, values[valueIndex]);
    if (rule === undefined) continue;
    rules = rules.with(valueIndex, either(rule, rules[valueIndex]));
  }
  if ((enclosing?.part ?? enclosing?.members) === undefined) return rules;
  return rules.map((rule, index) => either(rule, partRule(enclosing, plan.keys.texts[index])));
}

/** Numbers the keys that masking made equal, so that each keeps its value. */
function distinct(masked: readonly string[], original: readonly string[]): string[] {
  const taken = new Set(masked.filter((key, index) => key === original[index]));
  const numbers = new Map<string, number>();
  return masked.map((key, index) => {
    if (key === original[index]) return key;
    const free = freeName(key, (name) => taken.has(name), numbers);
    taken.add(free);
    return free;
  });
}

/** `name`, or else `name (2)`, `name (3)` and so on. `numbers` remembers how far each name has come. */
export function freeName(
  name: string,
  isTaken: (name: string) => boolean,
  numbers = new Map<string, number>(),
): string {
  let free = name;
  let number = numbers.get(name) ?? 1;
  while (isTaken(free)) free = `${name} (${++number})`;
  numbers.set(name, number);
  return free;
}
