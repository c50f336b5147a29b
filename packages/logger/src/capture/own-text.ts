import { kindOf, type ObjectClass } from "./classify.js";

/** Whether a hole without `@` should take the object's `toString()`. A nested error keeps its details. */
export function describesItself(value: object, { kind }: ObjectClass, depth: number): boolean {
  if (kind === "error") return depth === 1;
  if (kind !== "instance") return false;
  let owner: object | null = value;
  while (owner !== null && !Object.hasOwn(owner, "toString")) owner = Object.getPrototypeOf(owner);
  // `Object.prototype`, of whichever realm, is the one owner without a prototype.
  return owner !== null && Object.getPrototypeOf(owner) !== null;
}

/** Under `$`, even a plain object's own `toString` is heard. One that fails leaves the object to be captured. */
export function ownTextOf(value: unknown): string | undefined {
  try {
    return kindOf(value) === "plain" && Object.hasOwn(value as object, "toString")
      ? String(value)
      : undefined;
  } catch {
    return undefined;
  }
}

const INSPECT = Symbol.for("nodejs.util.inspect.custom");
const INSPECT_DEPTH = 2;

/**
 * What `console.log` would show of an object that defines that itself: a text, or another value. `describe`
 * stands in for Node's `inspect`, so that annotations and limits apply to the parts that the object shows.
 */
export function inspectedForm(value: object, describe: (inner: unknown) => string): unknown {
  try {
    const inspect: unknown = (value as Record<symbol, unknown>)[INSPECT];
    if (typeof inspect !== "function") return undefined;
    const options = { depth: INSPECT_DEPTH, breakLength: Infinity, stylize: (text: string) => text };
    const form: unknown = inspect.call(value, INSPECT_DEPTH, options, describe);
    return form === value ? undefined : form;
  } catch {
    return undefined;
  }
}
