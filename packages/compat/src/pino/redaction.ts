import { readMember } from "@hushlog/logger/internal/capture";
import { MaskedText } from "@hushlog/logger/internal/values";
import type { redactOptions } from "./logger-types.js";

type Path = readonly string[];

const ANY_KEY = "*";
const STEP = /(?:^|\.)([^.[\],]+)|\.?\[(?:"([^"]*)"|'([^']*)'|`([^`]*)`|([^[\]"'`]+))\]/gy;

/** The `redact` option. It copies what it changes, and never touches the caller's objects. */
export class Redaction {
  readonly #paths: readonly Path[];
  readonly #censor: (value: unknown, path: string[]) => unknown;

  constructor(options: string[] | redactOptions) {
    const {
      paths,
      censor = "[Redacted]",
      remove,
    } = Array.isArray(options) ? ({ paths: options } as redactOptions) : options;
    if (!Array.isArray(paths))
      throw new TypeError("redact must be a list of paths, or have one as its paths.");
    this.#paths = paths.map(parsePath);
    // Marked, so that the mask stage leaves the text that the user chose.
    const fixed = remove ? undefined : typeof censor === "string" ? new MaskedText(censor) : censor;
    this.#censor =
      typeof fixed === "function"
        ? (value, path) => fixed(value instanceof MaskedText ? value.text : value, path)
        : () => fixed;
  }

  /** Whether a field of this name is replaced whole. */
  replaces(key: string): boolean {
    return this.#paths.some((path) => path.length === 1 && (path[0] === key || path[0] === ANY_KEY));
  }

  /** `value` itself when no path leads into it. */
  apply<Value>(value: Value): Value {
    let result: unknown = value;
    for (const path of this.#paths) result = this.#follow(result, path, []);
    return result as Value;
  }

  #follow(owner: unknown, path: Path, trail: string[]): unknown {
    if (typeof owner !== "object" || owner === null || owner instanceof MaskedText) return owner;
    const step = path[trail.length];
    const isLast = trail.length === path.length - 1;
    if (step !== ANY_KEY && !Object.hasOwn(owner, step)) return owner;
    let copy: object | undefined;
    for (const key of step === ANY_KEY ? Object.keys(owner) : [step]) {
      const member = readMember(owner, key);
      // pino leaves out such a field before it looks at the paths.
      if (trail.length === 0 && (member === undefined || typeof member === "function")) continue;
      if (!isLast && typeof member !== "object") continue;
      const result = isLast
        ? this.#censor(member, [...trail, key])
        : this.#follow(member, path, [...trail, key]);
      if (result === member) continue;
      copy ??= copyOf(owner);
      define(copy, key, result, isListed(owner, key));
    }
    return copy ?? owner;
  }
}

function parsePath(text: string): Path {
  const steps = typeof text === "string" ? [...text.matchAll(STEP)] : [];
  if (steps.length === 0 || steps.map(([whole]) => whole).join("") !== text)
    throw new TypeError(`Invalid redaction path (${text}). A path looks like a.b, a[*].b or a["b-c"].`);
  return steps.map((step) => step.slice(1).find((key) => key !== undefined) as string);
}

/** Of the same class, so that annotations, policies and `toJSON` still apply. */
function copyOf(owner: object): object {
  if (Array.isArray(owner)) return [...owner];
  const prototype = Object.getPrototypeOf(owner);
  if (prototype === Object.prototype) return { ...owner };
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
