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
import { classify, type ObjectClass } from "./classify.js";
import { errorStructure } from "./errors.js";
import { describesItself, ownTextOf } from "./own-text.js";
import { type CaptureSettings, DEFAULT_CAPTURE } from "./settings.js";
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

  constructor(readonly settings: CaptureSettings) {
    // Whoever raises the string limit expects a string of that length to fit.
    this.#budget = Math.max(EVENT_BUDGET, 2 * settings.maximumStringLength);
    this.#maximumDepth = Math.min(settings.maximumDepth, DEEPEST_VALUE);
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

  /** Captures one member of `owner`, which therefore counts as an ancestor. */
  captureMemberOf(owner: object, member: unknown): Value {
    if (typeof member !== "object") return this.#value(member, true, 1);
    const outer = this.#ancestors;
    this.#ancestors = { value: owner, outer };
    const value = this.#value(member, true, 1);
    this.#ancestors = outer;
    return value;
  }

  /** The object whose own members stand for those of `value`, after annotations and policies. */
  membersOf(value: object): object {
    const members = this.#applyPolicies(value, isAnnotated(value)) ?? annotatedMembers(value) ?? value;
    return typeof members === "object" ? members : { value: members };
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
    const limit = destructure
      ? maximumStringLength
      : Math.max(maximumStringLength, DEFAULT_CAPTURE.maximumStringLength);
    if (this.#budget <= 0 && text.length > VALUE_COST) return OVER_BUDGET;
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
    if (typeof (value as Members).toJSON !== "function")
      return this.#structure(value as Members, type.name, destructure, depth);
    return this.#replacement((value as { toJSON(): unknown }).toJSON(), destructure, depth);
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
      case "error": {
        const { members, type } = errorStructure(value);
        return this.#structure(members, type, true, depth);
      }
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

  #literal(text: string): Value {
    const captured = this.#string(text, false);
    return captured === text ? new Literal(text) : captured;
  }

  #structure(members: Members, typeTag: string | undefined, destructure: boolean, depth: number): Structure {
    let shape = Shape.empty;
    const values: Value[] = [];
    const longestTaken = depth < this.#maximumDepth ? this.settings.maximumStringLength : -1;
    // V8 turns this loop, with this very test, into direct reads: no list of keys, no lookups.
    for (const key in members) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: `Object.hasOwn` is not optimised that way
      if (!Object.prototype.hasOwnProperty.call(members, key)) continue;
      shape = shape.with(key);
      if (this.#budget <= 0) {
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
      const size = typeof member === "string" ? member.length : typeof member === "number" ? 0 : -1;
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

function instantOf(date: Date): Value {
  const time = date.getTime();
  return Number.isNaN(time) ? new Literal("Invalid Date") : new Instant(time);
}

function take(items: Iterable<unknown>, count: number): unknown[] {
  const taken: unknown[] = [];
  for (const item of items) if (taken.push(item) >= count) break;
  return taken;
}
