import {
  CutText,
  Dictionary,
  isSequence,
  Literal,
  MaskedText,
  type Scalar,
  Structure,
  type Value,
} from "@hushlog/logger/internal/values";
import { KNOWN_SECRETS } from "../known/known-values.js";
import { DEFAULT_KEY_VARIABLE, keyedHash } from "../operators/keyed-hash.js";
import { type OperatorSet, readOperators } from "../operators/operator-set.js";
import { DEFAULT_MASK } from "../operators/regex-masking-operator.js";
import type { MaskingOptions } from "../options/options.js";
import { Settings } from "../options/settings.js";
import { isIssuedCard } from "../scanning/card-numbers.js";
import { commonTail } from "../scanning/span.js";
import { either, isMasked, type KeyRule, partRule, textOf } from "./key-rule.js";
import { MemberPlanner, memberRules } from "./member-plan.js";
import type { ProfileRules } from "./profile-rules.js";
import { readPropertyRules } from "./property-rules.js";
import { RuleBook } from "./rule-book.js";
import { TextMasker } from "./text-masker.js";

const OPTIONS =
  "mode maskValue operators|maskingOperators maskProperties excludeProperties profile hashKeyVariable";
const MODES: Record<string, boolean> = { globally: false, 0: false, inarea: true, 1: true };
/** No issuer's numbers are smaller, so that most numbers, timestamps too, stop at one comparison. */
const SMALLEST_CARD = 4e12;
/** The smallest number that is long enough to be a known value. */
const SMALLEST_KNOWN = 1e7;

type Rules = readonly (KeyRule | undefined)[];

/** The one walk over captured values. What it leaves alone it returns as it is, without a copy. */
export class Engine {
  readonly text: TextMasker;
  readonly book: RuleBook;
  readonly planner: MemberPlanner;
  readonly profile: ProfileRules | undefined;
  readonly masksOnlyInArea: boolean;
  readonly excluded: readonly string[];
  /** No operator hides a smaller number. */
  readonly #smallestSecret: number;

  /** Throws when the options are not valid. */
  constructor(
    source: MaskingOptions | undefined,
    readProfile: (source: unknown, engine: Engine) => ProfileRules | undefined,
    operators?: OperatorSet,
  ) {
    const options = new Settings(source, "options", OPTIONS);
    const maskValue = options.get("maskValue") === undefined ? DEFAULT_MASK : options.required("maskValue");
    const keyVariable = options.text("hashKeyVariable") ?? DEFAULT_KEY_VARIABLE;
    const sources = { maskValue, hash: () => keyedHash(keyVariable) };
    this.masksOnlyInArea = MODES[String(options.get("mode") ?? "Globally").toLowerCase()];
    if (typeof this.masksOnlyInArea !== "boolean") throw options.fault("mode", "must be Globally or InArea.");
    this.text = new TextMasker(maskValue, operators ?? readOperators(options, sources));
    this.excluded = options.names("excludeProperties");
    const smallest = this.text.uses(KNOWN_SECRETS) ? SMALLEST_KNOWN : SMALLEST_CARD;
    this.#smallestSecret = this.text.hasCustomOperators ? Number.NEGATIVE_INFINITY : smallest;
    const profile = options.get("profile");
    this.profile = profile === undefined ? undefined : readProfile(profile, this);
    this.book = new RuleBook(this.text, readPropertyRules(options, sources, this.text.tally), this.profile);
    this.planner = new MemberPlanner(this.text, this.book);
  }

  /** An engine with this one's exclusions and mask for known values, and no other operator or rule. */
  forKnownValuesAlone(): Engine {
    const operators = this.text.operatorsFor(KNOWN_SECRETS);
    const options = { maskValue: this.text.maskValue, excludeProperties: this.excluded };
    return new Engine(options, () => undefined, operators);
  }

  /** What a rule makes of a value; undefined if it leaves that to the walk. */
  applyRule(rule: KeyRule, value: Value): Value | undefined {
    const masked = rule.apply(value);
    if (masked === undefined || masked === value) return masked;
    // A rule may also rewrite a URL or a document, which is no secret as a whole.
    if (masked === this.text.maskValue || masked === null || isMasked(masked)) this.text.lessons.note(value);
    return masked;
  }

  /** `rule` is that of the key above the value. Never throws: what cannot be masked is replaced whole. */
  mask(value: Value, rule: KeyRule | undefined): Value {
    try {
      if (rule !== undefined) {
        const masked = this.applyRule(rule, value);
        if (masked !== undefined) return masked;
      }
      if (typeof value === "string")
        return this.text.screen.hasCleared(value) ? value : this.text.mask(value);
      if (typeof value === "number") return value < this.#smallestSecret ? value : this.#number(value);
      if (typeof value === "object") return value === null ? null : this.#object(value, rule);
      return typeof value === "bigint" ? this.#number(value) : value;
    } catch (fault) {
      return this.text.failClosed(fault);
    }
  }

  /** The same list when nothing in it changes. */
  maskEach(values: readonly Value[], rules: Rules | undefined): readonly Value[] {
    let masked: Value[] | undefined;
    const { screen } = this.text;
    const { isReadingEvent } = screen;
    for (let i = 0; i < values.length; i++) {
      if (isReadingEvent) i = screen.skipCleared(values, i, rules);
      if (i === values.length) break;
      const value = values[i];
      const rule = rules?.[i];
      let result: Value;
      if (rule === undefined && typeof value === "string" && !isReadingEvent) result = this.text.mask(value);
      else if (rule === undefined && this.#isHarmless(value)) continue;
      else result = this.mask(value, rule);
      // Unlike `===`, this needs no call to find that two values are one.
      if (Object.is(result, value)) continue;
      masked ??= values.slice();
      masked[i] = result;
    }
    return masked ?? values;
  }

  /** The rule of each item of a list, if any has one. */
  itemRules(items: readonly Value[], rule: KeyRule | undefined): Rules | undefined {
    const whole = either(this.book.forList(items), rule);
    let rules = whole && items.map((_item, index) => partRule(whole, index));
    for (let i = 1; i < items.length && this.book.readsNames; i++) {
      const named = this.book.forItem(items, i);
      if (named === undefined) continue;
      rules ??= new Array(items.length);
      rules[i] = either(named, rules[i]);
    }
    return rules;
  }

  structure(structure: Structure, rule: KeyRule | undefined, errorMessage?: string): Structure {
    const plan = this.planner.planFor(structure.shape);
    const isPlain = rule === undefined && plan.isPlain;
    const rules = isPlain ? undefined : memberRules(plan, structure.values, rule, errorMessage);
    const values = this.maskEach(structure.values, rules);
    const typeTag = structure.typeTag && this.planner.maskKey(structure.typeTag);
    if (plan.renamed !== undefined) this.text.replay(plan.renamed);
    else if (values === structure.values && typeTag === structure.typeTag) return structure;
    return new Structure(plan.renamed?.shape ?? structure.shape, values, typeTag);
  }

  #isHarmless(value: Value): boolean {
    return typeof value === "number"
      ? value < this.#smallestSecret
      : typeof value === "boolean" || value === null;
  }

  #object(
    value: Exclude<Value, string | number | bigint | boolean | null>,
    rule: KeyRule | undefined,
  ): Value {
    if (isSequence(value)) return this.maskEach(value, this.itemRules(value, rule));
    switch (value.kind) {
      case "structure":
        return this.structure(value, rule);
      case "dictionary":
        return this.#dictionary(value, rule);
      case "literal": {
        const text = this.text.mask(value.text);
        return text === value.text ? value : new Literal(text);
      }
      case "cut":
        return this.#cutText(value);
      case "decimal":
        return this.#number(value);
      default:
        return value;
    }
  }

  #number(value: Scalar): Value {
    const { text } = this;
    const isSmall = typeof value === "number" && value < SMALLEST_CARD;
    if (isSmall && !text.known.hasNumber && !text.hasCustomOperators) return value;
    const digits = textOf(value);
    let mask = text.hasCustomOperators ? text.maskCustom(digits) : digits;
    if (mask === digits && !isSmall && text.uses("CreditCard") && isIssuedCard(digits)) {
      text.tally.push("CreditCard");
      text.lessons.note(digits);
      mask = text.maskFor("CreditCard", digits);
    } else if (text.known.hasNumber) mask = text.maskKnown(mask);
    if (mask === digits) return value;
    return mask === text.maskValue ? mask : new MaskedText(mask);
  }

  /** Keys of different types may read alike, as 1 and "1" do; then each entry is masked on its own. */
  #dictionary(dictionary: Dictionary, rule: KeyRule | undefined): Value {
    const keys = dictionary.keys.map((key) =>
      (key as CutText | null)?.kind === "cut" ? (this.mask(key, undefined) as Scalar) : key,
    );
    const entries = keys.map((key, index) => [textOf(key), dictionary.values[index]] as const);
    const whole = Structure.fromEntries(entries);
    const parts =
      whole.values.length === keys.length ? [whole] : entries.map((entry) => Structure.fromEntries([entry]));
    const masked = parts.map((part) => this.structure(part, either(rule, this.book.forMap)));
    const names = masked.flatMap((part) => part.shape.keys);
    return new Dictionary(
      names.map((name, index) => (name === entries[index][0] ? keys[index] : name)),
      masked.flatMap((part) => part.values),
    );
  }

  #cutText(value: CutText): Value {
    const uncut = value.uncut();
    const masked = this.text.mask(uncut);
    if (masked === uncut) return value;
    // A mask may shorten the text, which must not draw in what lay past the cut: its end may be half a secret.
    const hidden = Math.min(commonTail(masked, uncut), uncut.length - value.limit + 1);
    const limit = Math.min(value.limit, masked.length - hidden + 1);
    return masked.length <= limit ? masked : new CutText(masked, Math.max(limit, 2));
  }
}
