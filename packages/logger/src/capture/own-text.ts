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
