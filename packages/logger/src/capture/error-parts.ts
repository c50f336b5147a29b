import { stringOf, type Value } from "../values/values.js";
import { annotatedMembers } from "./annotations.js";
import { classify, kindOf } from "./classify.js";
import { readMember } from "./summaries.js";

const STANDARD_MEMBERS = ["name", "message", "stack", "cause", "errors"] as const;
/** Of `SuppressedError` and `ErrorEvent`, and of GraphQL's and database drivers' errors. */
const CAUSE_MEMBERS = ["error", "suppressed", "originalError", "original", "innerError"];
/** A built-in error's name, with the colon of an empty message; or nothing, where frames come first. */
const BORROWED_OPENING = /^[A-Za-z]*Error(?:(?:: ?)?(?=\n {4}at |$)|(?=: ))|^(?= {4}at |[^\s@]*@\S+:\d+)/;
const CLASS_NAME = /^[\w$.]{1,100}$/;
const LONGEST_ERROR_TEXT = 256 * 1024;

type StandardMembers = Record<(typeof STANDARD_MEMBERS)[number], unknown>;

/** What every error has, as far as its annotations show it. */
export interface ErrorParts {
  readonly type: string;
  readonly message: string;
  readonly stack: string;
  readonly cause: unknown;
  readonly errors: readonly unknown[] | undefined;
}

export function partsOf(error: object): ErrorParts {
  const own = standardMembersOf(error);
  const annotated = annotatedMembers(error);
  const shown = annotated === undefined ? own : standardMembersOf(annotated);
  // A subclass that sets no `name` is better known by its class.
  const isNamed = typeof own.name === "string" && own.name !== "Error" && own.name !== "";
  const type = isNamed ? (own.name as string) : (classify(error).name ?? "Error");
  const ownMessage = textOf(own.message);
  const message = textOf(shown.message);
  let stack = textOf(shown.stack);
  if (message !== ownMessage && ownMessage !== "") stack = stack.replaceAll(ownMessage, () => message);
  if (stack === "") stack = message === "" ? type : `${type}: ${message}`;
  else if (isNamed && !stack.startsWith(type)) stack = withName(stack, type, message);
  let { cause } = shown;
  let errors = Array.isArray(shown.errors) ? shown.errors : undefined;
  const hidden = annotated === undefined ? hiddenCausesOf(error, cause) : undefined;
  if (hidden?.length === 1 && cause === undefined) cause = hidden[0];
  else if (hidden !== undefined) errors = [...hidden, ...(errors ?? [])];
  return { type, message: shorten(message), stack: shorten(stack), cause, errors };
}

/** A stack that was borrowed from a plain `Error`, or made before the error was named, gets that name. */
function withName(stack: string, type: string, message: string): string {
  const opening = BORROWED_OPENING.exec(stack)?.[0];
  if (opening === undefined || !CLASS_NAME.test(type)) return stack;
  const rest = stack.slice(opening.length);
  if (rest.startsWith(": ")) return type + rest;
  return `${type}${message === "" ? "" : `: ${message}`}${opening === "" ? "\n" : ""}${rest}`;
}

/** The errors that a library keeps where listing the members does not find them. Undefined when there are none. */
function hiddenCausesOf(error: object, cause: unknown): unknown[] | undefined {
  if (!mayHideCauses(error)) return undefined;
  let found: unknown[] | undefined;
  for (const key of CAUSE_MEMBERS) {
    const inner = hiddenMember(error, key);
    if (inner === undefined || inner === cause || found?.includes(inner)) continue;
    found ??= [];
    found.push(inner);
  }
  return found;
}

/** False of most errors. V8 tests a name that is written out several times faster than one from a list. */
function mayHideCauses(error: object): boolean {
  return (
    "error" in error ||
    "suppressed" in error ||
    "originalError" in error ||
    "original" in error ||
    "innerError" in error
  );
}

/** A member that is not enumerable, or is a getter of the class. Undefined for any other, and for a method. */
export function hiddenMember(error: object, key: string): unknown {
  const member = readMember(error, key) ?? undefined;
  if (member === undefined || typeof member === "function") return undefined;
  return Object.prototype.propertyIsEnumerable.call(error, key) ? undefined : member;
}

/** Whether `parts` holds the member of this name already. */
export function isPart(key: string, parts: ErrorParts): boolean {
  if (key === "errors") return parts.errors !== undefined;
  return key === "name" || key === "message" || key === "stack" || key === "cause";
}

function standardMembersOf(error: object): StandardMembers {
  try {
    // V8 reads a member by its name several times faster than by a key.
    const { name, message, stack, cause, errors } = error as StandardMembers;
    return { name, message, stack, cause, errors };
  } catch {
    return Object.fromEntries(
      STANDARD_MEMBERS.map((key) => [key, readMember(error, key)]),
    ) as StandardMembers;
  }
}

function textOf(member: unknown): string {
  if (typeof member === "string") return member;
  if (kindOf(member) === "captured") return stringOf(member as Value) ?? "";
  return typeof member === "number" || typeof member === "boolean" ? String(member) : "";
}

/** Also drops the digits and the word that the cut lands in, so that it leaves no half of a secret. */
function shorten(text: string): string {
  if (text.length <= LONGEST_ERROR_TEXT) return text;
  let end = LONGEST_ERROR_TEXT;
  while (end > 0 && !/\s/.test(text[end])) end--;
  while (end > 0 && /[\s\dA-Z-]/.test(text[end - 1])) end--;
  return `${text.slice(0, end)}…`;
}
