import { describeFault, SelfLog } from "../diagnostics/self-log.js";
import { CapturedError } from "../events/captured-error.js";
import { Shape } from "../events/shape.js";
import { Structure, stringOf, type Value } from "../events/values.js";
import { annotatedMembers } from "./annotations.js";
import { classify, kindOf } from "./classify.js";
import type { Snapshot } from "./snapshot.js";
import { CIRCULAR, OVER_BUDGET, readMember, UNREADABLE } from "./summaries.js";

const STANDARD_MEMBERS = new Set(["name", "message", "stack", "cause"]);
const DEEPEST_CAUSE = 16;
const LONGEST_ERROR_TEXT = 256 * 1024;

/** Captures what a call gave as its error. Anything can be thrown, so anything is accepted. */
export function captureError(thrown: unknown, snapshot: Snapshot): CapturedError {
  if (kindOf(thrown) === "error") return captureGuarded(thrown as object, snapshot, []);
  const properties = Structure.fromEntries([["value", snapshot.capture(thrown, "destructure")]]);
  const message = "A value that is not an Error was thrown";
  return new CapturedError("NonError", message, `NonError: ${message}`, properties);
}

/** An error inside a property is a structure of these members. */
export function errorMembers(error: object): Record<string, unknown> {
  const own = annotatedMembers(error) ?? error;
  const { message, stack } = describe(error, own);
  const cause = readMember(own, "cause");
  const errors = readMember(own, "errors");
  return {
    message,
    stack,
    ...Object.fromEntries(ownKeys(own).map((key) => [key, readMember(own, key)])),
    ...(cause !== undefined && { cause }),
    ...(Array.isArray(errors) && { errors }),
  };
}

/** A subclass that sets no `name` is better known by its class. */
export function errorType(error: object): string {
  const name = readMember(error, "name");
  return typeof name === "string" && name !== "Error" && name !== ""
    ? name
    : (classify(error).name ?? "Error");
}

/** A proxy, a censor or a policy may throw. The error is then left out, since what they hide is unknown. */
function captureGuarded(error: object, snapshot: Snapshot, outer: readonly object[]): CapturedError {
  try {
    return captureChain(error, snapshot, outer);
  } catch (fault) {
    SelfLog.write(`An error could not be captured: ${describeFault(fault)}`);
    return new CapturedError("Error", UNREADABLE.text, `Error: ${UNREADABLE.text}`);
  }
}

function captureChain(error: object, snapshot: Snapshot, outer: readonly object[]): CapturedError {
  const captureInner = (inner: unknown): CapturedError | Value => {
    if (kindOf(inner) !== "error") return snapshot.capture(inner, "destructure");
    if (inner === error || outer.includes(inner as object)) return CIRCULAR;
    if (outer.length >= DEEPEST_CAUSE || snapshot.isSpent) return OVER_BUDGET;
    return captureGuarded(inner as object, snapshot, [...outer, error]);
  };
  const shown = annotatedMembers(error) ?? error;
  const { message, stack } = describe(error, shown);
  snapshot.spend(message.length + stack.length);
  const cause = readMember(shown, "cause");
  const errors = readMember(shown, "errors");
  const innerErrors = Array.isArray(errors)
    ? errors.slice(0, snapshot.settings.maximumCollectionCount)
    : undefined;
  return new CapturedError(
    errorType(error),
    message,
    stack,
    captureOwnMembers(error, snapshot, innerErrors !== undefined),
    cause === undefined ? undefined : captureInner(cause),
    innerErrors && Array.from(innerErrors, captureInner),
  );
}

function captureOwnMembers(
  error: object,
  snapshot: Snapshot,
  hasInnerErrors: boolean,
): Structure | undefined {
  const own = snapshot.membersOf(error);
  let shape = Shape.empty;
  const values: Value[] = [];
  for (const key of ownKeys(own)) {
    if (hasInnerErrors && key === "errors") continue;
    shape = shape.with(key);
    values.push(snapshot.captureMemberOf(error, readMember(own, key)));
  }
  return values.length === 0 ? undefined : new Structure(shape, values);
}

function ownKeys(members: object): string[] {
  return Object.keys(members).filter((key) => !STANDARD_MEMBERS.has(key));
}

/** `shown` is the error itself, or the members that its annotations let through. */
function describe(error: object, shown: object): { message: string; stack: string } {
  const ownMessage = textOf(readMember(error, "message"));
  const message = shown === error ? ownMessage : textOf(readMember(shown, "message"));
  let stack = textOf(readMember(shown, "stack"));
  if (message !== ownMessage && ownMessage !== "") stack = stack.replaceAll(ownMessage, () => message);
  if (stack === "") stack = message === "" ? errorType(error) : `${errorType(error)}: ${message}`;
  return { message: shorten(message), stack: shorten(stack) };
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
