import { readMember } from "@hushlog/logger/internal/capture";
import { MaskedText } from "@hushlog/logger/internal/values";
import type { Bindings, redactOptions } from "./logger-types.js";
import { copyOfFields } from "./members.js";

/** A key of the paths that begin alike. Without `inner`, its value is replaced. */
interface Step {
  readonly key: string;
  readonly inner: Step[] | undefined;
}

const ANY_KEY = "*";
const STEP = /(?:^|\.)([^.[\],]+)|\.?\[(?:"([^"]*)"|'([^']*)'|`([^`]*)`|([^[\]"'`]+))\]/gy;

/** The `redact` option. It copies what it changes, and never touches the caller's objects. */
export class Redaction {
  readonly #steps: Step[] = [];
  readonly #censor: (value: unknown, trail: readonly string[], key: string) => unknown;

  constructor(options: string[] | redactOptions) {
    const {
      paths,
      censor = "[Redacted]",
      remove,
    } = Array.isArray(options) ? ({ paths: options } as redactOptions) : options;
    if (!Array.isArray(paths))
      throw new TypeError("redact must be a list of paths, or have one as its paths.");
    for (const path of paths) addPath(this.#steps, parsePath(path));
    // Marked, so that the mask stage leaves the text that the user chose.
    const fixed = remove ? undefined : typeof censor === "string" ? new MaskedText(censor) : censor;
    this.#censor =
      typeof fixed === "function"
        ? (value, trail, key) => fixed(value instanceof MaskedText ? value.text : value, [...trail, key])
        : () => fixed;
  }

  /** Whether a field of this name is replaced whole. */
  replaces(key: string): boolean {
    return this.#steps.some((step) => step.inner === undefined && (step.key === key || step.key === ANY_KEY));
  }

  /** `value` itself when no path leads into it. */
  apply<Value>(value: Value): Value {
    return this.#follow(value, this.#steps, []) as Value;
  }

  #follow(owner: unknown, steps: readonly Step[], trail: string[]): unknown {
    if (typeof owner !== "object" || owner === null || owner instanceof MaskedText) return owner;
    let shown = owner;
    for (const { key, inner } of steps) {
      if (key === ANY_KEY) {
        for (const each of Object.keys(shown)) shown = this.#change(owner, shown, each, inner, trail);
      } else if (Object.hasOwn(shown, key)) shown = this.#change(owner, shown, key, inner, trail);
    }
    return shown;
  }

  /** `shown` is `owner`, or the one copy of it that all its changes go to. */
  #change(owner: object, shown: object, key: string, inner: Step["inner"], trail: string[]): object {
    const member = readMember(shown, key);
    // pino leaves out such a field before it looks at the paths.
    if (trail.length === 0 && (member === undefined || typeof member === "function")) return shown;
    let result = member;
    if (inner === undefined) result = this.#censor(member, trail, key);
    else if (typeof member === "object") {
      trail.push(key);
      result = this.#follow(member, inner, trail);
      trail.pop();
    }
    if (result === member) return shown;
    const copy = shown === owner ? copyOf(owner) : shown;
    // Assigning is far faster than defining, and a member of the copy's own has no setter.
    if (Object.hasOwn(copy, key)) (copy as Bindings)[key] = result;
    else define(copy, key, result, isListed(owner, key));
    return copy;
  }
}

/** Only neighbours share a step, so that paths which overlap still apply in their order. */
function addPath(steps: Step[], [key, ...rest]: readonly string[]): void {
  if (rest.length === 0) {
    steps.push({ key, inner: undefined });
    return;
  }
  const last = steps.at(-1);
  const inner = (last?.key === key && last.inner) || [];
  if (inner !== last?.inner) steps.push({ key, inner });
  addPath(inner, rest);
}

function parsePath(text: string): string[] {
  const steps = typeof text === "string" ? [...text.matchAll(STEP)] : [];
  if (steps.length === 0 || steps.map(([whole]) => whole).join("") !== text)
    throw new TypeError(`Invalid redaction path (${text}). A path looks like a.b, a[*].b or a["b-c"].`);
  return steps.map((step) => step.slice(1).find((key) => key !== undefined) as string);
}

/** Of the same class, so that annotations, policies and `toJSON` still apply. */
function copyOf(owner: object): object {
  if (Array.isArray(owner)) return [...owner];
  const prototype = Object.getPrototypeOf(owner);
  if (prototype === Object.prototype) return copyOfFields(owner);
  const copy = Object.create(prototype);
  for (const key of Object.getOwnPropertyNames(owner))
    define(copy, key, readMember(owner, key), isListed(owner, key));
  return copy;
}

function isListed(owner: object, key: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(owner, key);
}

function define(owner: object, key: string, value: unknown, enumerable: boolean): void {
  Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}
