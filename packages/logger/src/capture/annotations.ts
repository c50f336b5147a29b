/**
 * The method that annotations put on a class's prototype. It returns the members to log, which
 * capture takes in place of the instance's own, and before `toJSON`, `toString` and policies.
 */
export const LOGGED_MEMBERS: unique symbol = Symbol.for("hushlog.loggedMembers");

export interface Annotated {
  [LOGGED_MEMBERS]?(): Record<string, unknown>;
}

/** A policy that reads an object through its annotations, and so may be given an annotated one. */
export function appliesAnnotations(policy: object): boolean {
  return (policy as { appliesAnnotations?: boolean }).appliesAnnotations === true;
}

export function isAnnotated(value: object): boolean {
  return typeof (value as Annotated)[LOGGED_MEMBERS] === "function";
}

/** The members that annotations let through, or undefined when the value's class has none. */
export function annotatedMembers(value: object): Record<string, unknown> | undefined {
  const listMembers = (value as Annotated)[LOGGED_MEMBERS];
  return typeof listMembers === "function" ? listMembers.call(value) : undefined;
}
