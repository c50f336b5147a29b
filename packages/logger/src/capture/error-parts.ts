import { stringOf, type Value } from "../values/values.js";
import { annotatedMembers } from "./annotations.js";
import { classify, kindOf } from "./classify.js";
import { readMember } from "./summaries.js";

const STANDARD_MEMBERS = ["name", "message", "stack", "cause", "errors"] as const;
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
  const errors = Array.isArray(shown.errors) ? shown.errors : undefined;
  return { type, message: shorten(message), stack: shorten(stack), cause: shown.cause, errors };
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
