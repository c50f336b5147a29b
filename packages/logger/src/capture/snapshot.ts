import { jsonText } from "../rendering/json/value-encoder.js";
import { scalarText } from "../rendering/text/scalar-text.js";
import { describeFault, SelfLog } from "../runtime/self-log.js";
import type { MessageTemplate } from "../templates/message-template.js";
import type { CaptureMode } from "../templates/parse.js";
import { Shape } from "../values/shape.js";
import {
  CutText,
  Dictionary,
  Instant,
  isScalar,
  Literal,
  type Scalar,
  Structure,
  stringOf,
  type Value,
} from "../values/values.js";
import { annotatedMembers, appliesAnnotations, isAnnotated } from "./annotations.js";
import { classify, isError, type ObjectClass } from "./classify.js";
import { type Member, membersToLog } from "./error-members.js";
import { type ErrorParts, partsOf } from "./error-parts.js";
import { describesItself, inspectedForm, ownTextOf } from "./own-text.js";
import { plainSizeOf } from "./plain-size.js";
import { type CaptureSettings, DEFAULT_CAPTURE } from "./settings.js";
import { type Portion, shareBudget } from "./shared-budget.js";
import {
  CIRCULAR,
  groupPairs,
  OVER_BUDGET,
  readMember,
  summariseBytes,
  summariseFunction,
  summariseResource,
  UNREADABLE,
} from "./summaries.js";

/** One event may hold 8 M characters, where each value counts as 32 besides its text. */
const EVENT_BUDGET = 8 * 1024 * 1024;
const VALUE_COST = 32;
/** Whatever the configured depth, so that no later walk overflows the stack. */
const DEEPEST_VALUE = 200;
/** However many errors or members divide a budget, each gets enough for a code or a short text. */
const LEAST_ERROR_BUDGET = 512;
const LEAST_SHARE = 128;
const FEW_MEMBERS = 4;
/** Taken past an error's budget, so that a cut does not part a value from the name that says it is secret. */
const SPARE_MEMBERS = 4;

type Members = Record<string, unknown>;

/** The objects being captured, innermost first. Links cost less than a list that grows for each event. */
interface Ancestor {
  readonly value: object;
  readonly outer: Ancestor | undefined;
}

/** Copies the values of one event out of the caller's objects, within the limits. Never throws. */
export class Snapshot {
  #budget: number;
  readonly #maximumDepth: number;
  #ancestors: Ancestor | undefined;
  #errorBudget: number;
  /** While an error's member is captured, `#budget` is its allowance, and cuts strings too. */
  #isWithinError = false;

  constructor(readonly settings: CaptureSettings) {
    // Whoever raises the string limit expects a string of that length to fit.
    this.#budget = Math.max(EVENT_BUDGET, 2 * settings.maximumStringLength);
    this.#maximumDepth = Math.min(settings.maximumDepth, DEEPEST_VALUE);
    this.#errorBudget = settings.maximumErrorSize;
  }

  get isSpent(): boolean {
    return this.#budget <= 0;
  }

  spend(characters: number): void {
    this.#budget -= VALUE_COST + characters;
  }

  capture(value: unknown, mode: CaptureMode): Value {
    return mode === "stringify" ? this.#stringify(value) : this.#value(value, mode === "destructure", 1);
  }

  /** The members of the event's error, or of one of its causes. Undefined when it has none. */
  captureErrorMembers(error: object, parts: ErrorParts): Structure | undefined {
    const shown = this.#applyPolicies(error, isAnnotated(error)) ?? annotatedMembers(error) ?? error;
    const members = membersToLog(error, typeof shown === "object" ? shown : { value: shown }, parts, this);
    if (members.length === 0) return undefined;
    const outer = this.#ancestors;
    this.#ancestors = { value: error, outer };
    const values = this.#errorMembers(members, 1);
    this.#ancestors = outer;
    let shape = Shape.empty;
    for (let i = 0; i < values.length; i++) shape = shape.with(members[i][0]);
    return new Structure(shape, values);
  }

  /** A cause, or a list of details, that is no error. It has the budget of an error's members. */
  captureErrorDetail(detail: unknown, depth = 1): Value {
    return this.#errorMembers([["", detail]], depth)[0];
  }

  /** Runs `capture` for a list of `count` errors, which divide the budget of one. */
  amongErrors<Result>(count: number, capture: () => Result): Result {
    const whole = this.#errorBudget;
    this.#errorBudget = Math.min(whole, Math.max(whole / count, LEAST_ERROR_BUDGET));
    try {
      return capture();
    } finally {
      this.#errorBudget = whole;
    }
  }

  /** Whether no annotation or policy has a say in what is shown of `value`. */
  isShownAsItIs(value: object): boolean {
    return !isAnnotated(value) && this.#applyPolicies(value, false) === undefined;
  }

  #value(value: unknown, destructure: boolean, depth: number): Value {
    if (depth > this.#maximumDepth) return null;
    this.#budget -= VALUE_COST;
    if (typeof value === "string") return this.#string(value, destructure);
    if (typeof value === "number" || typeof value === "boolean") return value;
    if (typeof value === "object")
      return value === null ? null : this.#guardedObject(value, destructure, depth);
    if (typeof value === "bigint") return value;
    if (typeof value === "function") return summariseFunction(readMember(value, "name"));
    return value === undefined ? null : new Literal(String(value));
  }

  #string(text: string, destructure: boolean): Value {
    const { maximumStringLength } = this.settings;
    let limit = destructure
      ? maximumStringLength
      : Math.max(maximumStringLength, DEFAULT_CAPTURE.maximumStringLength);
    if (this.#budget <= 0 && text.length > VALUE_COST) return OVER_BUDGET;
    if (this.#isWithinError) limit = Math.min(limit, Math.max(Math.ceil(this.#budget), VALUE_COST));
    this.#budget -= Math.min(text.length, limit);
    return text.length <= limit ? text : new CutText(text, limit);
  }

  #guardedObject(value: object, destructure: boolean, depth: number): Value {
    if (this.#budget <= 0) return OVER_BUDGET;
    const outer = this.#ancestors;
    for (let link = outer; link !== undefined; link = link.outer) if (link.value === value) return CIRCULAR;
    this.#ancestors = { value, outer };
    let captured: Value;
    try {
      captured = this.#object(value, destructure, depth);
    } catch (fault) {
      SelfLog.write(`A value could not be captured: ${describeFault(fault)}`);
      captured = UNREADABLE;
    }
    this.#ancestors = outer;
    return captured;
  }

  /** Gives annotations, policies, `toString` and `toJSON` their say, in that order. */
  #object(value: object, destructure: boolean, depth: number): Value {
    if (Array.isArray(value)) return this.#sequence(value, destructure, depth);
    const type = classify(value);
    if (type.kind === "captured") return value as Value;
    const hasAnnotations = type.kind !== "plain" && isAnnotated(value);
    const replacement = this.#applyPolicies(value, hasAnnotations);
    if (replacement !== undefined) return this.#replacement(replacement, true, depth);
    if (hasAnnotations) return this.#replacement(value, destructure, depth);
    if (!destructure && describesItself(value, type, depth)) return this.#string(String(value), false);
    if (type.kind !== "plain" && type.kind !== "instance")
      return this.#contents(value, type, destructure, depth);
    if (typeof (value as Members).toJSON === "function")
      return this.#replacement((value as { toJSON(): unknown }).toJSON(), destructure, depth);
    const structure = this.#structure(value as Members, type.name, destructure, depth);
    if (structure.values.length > 0 || type.kind === "plain") return structure;
    const form = inspectedForm(value, (inner) => jsonText(this.#value(inner, true, depth + 1)));
    return form === undefined ? structure : this.#replacement(form, destructure, depth);
  }

  #applyPolicies(value: object, hasAnnotations: boolean): unknown {
    const { policies } = this.settings;
    for (let i = 0; i < policies.length; i++) {
      if (hasAnnotations && !appliesAnnotations(policies[i])) continue;
      const replacement = policies[i].tryDestructure(value);
      if (replacement !== undefined) return replacement;
    }
    return undefined;
  }

  /** A replacement is not replaced in its turn, which could go on for ever; annotations still apply. */
  #replacement(value: unknown, destructure: boolean, depth: number): Value {
    if (typeof value !== "object" || value === null) return this.#value(value, destructure, depth);
    if (Array.isArray(value)) return this.#sequence(value, destructure, depth);
    const type = classify(value);
    const members = type.kind === "error" ? undefined : annotatedMembers(value);
    if (members !== undefined) return this.#structure(members, type.name, destructure, depth);
    return this.#contents(value, type, destructure, depth);
  }

  #contents(value: object, { kind, name }: ObjectClass, destructure: boolean, depth: number): Value {
    switch (kind) {
      case "plain":
      case "instance":
        return this.#structure(value as Members, name, destructure, depth);
      case "date":
        return instantOf(value as Date);
      case "error":
        return this.#error(value, depth);
      case "map":
        return this.#dictionary(value as Map<unknown, unknown>, destructure, depth);
      case "pairs":
        return this.#dictionary(groupPairs(value as Iterable<[string, unknown]>), destructure, depth);
      case "set":
        return this.#sequence(
          take(value as Set<unknown>, this.settings.maximumCollectionCount),
          destructure,
          depth,
        );
      case "literal":
        return this.#literal(String(value));
      case "boxed":
        return this.#value(value.valueOf(), destructure, depth);
      case "bytes":
        return summariseBytes(value as ArrayBuffer, name);
      case "resource":
        return this.#structure(summariseResource(value), name, destructure, depth);
      case "template":
        return (value as MessageTemplate).text;
      case "captured":
        return value as Value;
    }
  }

  /** An error inside a property is a structure. */
  #error(error: object, depth: number): Structure {
    const parts = partsOf(error);
    const { type, message, stack, cause, errors } = parts;
    const inner = (value: unknown): Value => this.#value(value, true, depth + 1);
    const entries: [string, Value][] = [
      ["message", inner(message)],
      ["stack", inner(stack)],
    ];
    const members = membersToLog(error, annotatedMembers(error) ?? error, parts, this);
    for (const [index, value] of this.#errorMembers(members, depth + 1).entries())
      entries.push([members[index][0], value]);
    const detail = (value: unknown): Value => this.captureErrorDetail(value, depth + 1);
    if (cause !== undefined) entries.push(["cause", isError(cause) ? inner(cause) : detail(cause)]);
    if (errors?.some(isError)) entries.push(["errors", this.amongErrors(errors.length, () => inner(errors))]);
    else if (errors !== undefined) entries.push(["errors", detail(errors)]);
    return Structure.fromEntries(entries, type);
  }

  /** A value for each of `members`, or for the first of very many, within the budget of one error. */
  #errorMembers(members: readonly Member[], depth: number): Value[] {
    // Most errors have a code and little else, which cannot reach any budget.
    if (members.length <= FEW_MEMBERS && members.every(isSmall))
      return members.map((member) => this.#value(member[1], true, depth));
    const isOutermost = !this.#isWithinError;
    const budget = Math.min(this.#budget, this.#errorBudget, Number.MAX_SAFE_INTEGER);
    const values: Value[] = [];
    let left = budget;
    const capture = (index: number, allowance: number): Portion => {
      const [key, member] = members[index];
      const eventBudget = this.#budget;
      this.#budget = allowance - key.length;
      const value = this.#value(member, true, depth);
      const cost = allowance - this.#budget;
      this.#budget = eventBudget;
      return { value, cost };
    };
    this.#isWithinError = true;
    try {
      while (values.length < members.length && left > 0) {
        const { value, cost } = capture(values.length, left);
        values.push(value);
        left -= cost;
      }
      const count = Math.min(members.length, Math.floor(budget / LEAST_SHARE));
      // Only the outermost error tries again, or the work would grow by powers of the depth.
      const kept = left <= 0 && isOutermost && count > 1 ? shareBudget(count, budget, capture) : values;
      return kept.length < members.length ? [...kept, OVER_BUDGET] : kept;
    } finally {
      this.#isWithinError = !isOutermost;
      this.#budget -= budget - left;
    }
  }

  #literal(text: string): Value {
    const captured = this.#string(text, false);
    return captured === text ? new Literal(text) : captured;
  }

  #structure(members: Members, typeTag: string | undefined, destructure: boolean, depth: number): Structure {
    let shape = Shape.empty;
    const values: Value[] = [];
    const { maximumStringLength } = this.settings;
    const longest = this.#isWithinError ? Math.min(maximumStringLength, VALUE_COST) : maximumStringLength;
    const longestTaken = depth < this.#maximumDepth ? longest : -1;
    let spareMembers = this.#isWithinError ? SPARE_MEMBERS : 0;
    // V8 turns this loop, with this very test, into direct reads: no list of keys, no lookups.
    for (const key in members) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: `Object.hasOwn` is not optimised that way
      if (!Object.prototype.hasOwnProperty.call(members, key)) continue;
      shape = shape.with(key);
      if (this.#budget <= 0 && spareMembers-- <= 0) {
        values.push(OVER_BUDGET);
        break;
      }
      let member: unknown;
      try {
        member = members[key];
      } catch {
        member = UNREADABLE;
      }
      // Most members are small scalars, which are taken without a call.
      const size = plainSizeOf(member);
      if (size >= 0 && size <= longestTaken) {
        this.#budget -= VALUE_COST + key.length + size;
        values.push(member as Value);
      } else {
        this.#budget -= key.length;
        values.push(this.#value(member, destructure, depth + 1));
      }
    }
    return new Structure(shape, values, typeTag);
  }

  #sequence(items: readonly unknown[], destructure: boolean, depth: number): Value[] {
    const count = Math.min(items.length, this.settings.maximumCollectionCount);
    const values: Value[] = [];
    for (let i = 0; i < count; i++) {
      if (this.#budget <= 0) return [...values, OVER_BUDGET];
      values.push(this.#value(items[i], destructure, depth + 1));
      if (depth >= this.#maximumDepth) this.#budget -= VALUE_COST;
    }
    return values;
  }

  #dictionary(map: Map<unknown, unknown>, destructure: boolean, depth: number): Dictionary {
    const keys: Scalar[] = [];
    const values: Value[] = [];
    if (depth >= this.#maximumDepth) return new Dictionary(keys, values);
    for (const [key, value] of map) {
      if (keys.length >= this.settings.maximumCollectionCount) break;
      if (this.#budget <= 0) return new Dictionary([...keys, OVER_BUDGET], [...values, null]);
      const capturedKey = this.#value(key, destructure, depth + 1);
      keys.push(isScalar(capturedKey) ? capturedKey : jsonText(capturedKey));
      values.push(this.#value(value, destructure, depth + 1));
    }
    return new Dictionary(keys, values);
  }

  /** An object without a text of its own becomes its JSON, which masking can read. */
  #stringify(value: unknown): Value {
    const captured = this.#value(ownTextOf(value) ?? value, false, 1);
    if (captured === null) return null;
    if (!isScalar(captured)) return this.#string(jsonText(captured), true);
    if (typeof captured === "object" && captured.kind === "masked") return captured;
    if (typeof captured === "object" && captured.kind === "cut") return this.#string(captured.uncut(), true);
    return this.#string(stringOf(captured) ?? scalarText(captured), true);
  }
}

function isSmall({ 1: value }: Member): boolean {
  return typeof value === "string" ? value.length <= VALUE_COST : typeof value === "number";
}

function instantOf(date: Date): Value {
  const time = date.getTime();
  return Number.isNaN(time) ? new Literal("Invalid Date") : new Instant(time);
}

function take(items: Iterable<unknown>, count: number): unknown[] {
  const taken: unknown[] = [];
  for (const item of items) if (taken.push(item) >= count) break;
  return taken;
}
