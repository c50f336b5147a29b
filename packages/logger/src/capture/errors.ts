import { describeFault, SelfLog } from "../runtime/self-log.js";
import { CapturedError } from "../values/captured-error.js";
import { Shape } from "../values/shape.js";
import { Structure, type Value } from "../values/values.js";
import { kindOf } from "./classify.js";
import { isErrorData } from "./error-likeness.js";
import { type ErrorParts, isPart, partsOf } from "./error-parts.js";
import type { Snapshot } from "./snapshot.js";
import { CIRCULAR, entriesOf, OVER_BUDGET, readMember, UNREADABLE } from "./summaries.js";

const DEEPEST_CAUSE = 16;
const NON_ERROR_MESSAGE = "A value that is not an Error was thrown";

/** How a thrown value that is no error is logged. */
export const NON_ERROR = {
  name: "NonError",
  message: NON_ERROR_MESSAGE,
  stack: `NonError: ${NON_ERROR_MESSAGE}`,
};

/** Captures what a call gave as its error. Anything can be thrown, so anything is accepted. */
export function captureError(thrown: unknown, snapshot: Snapshot): CapturedError {
  if (isErrorData(thrown)) return captureGuarded(thrown as object, snapshot, []);
  const properties = Structure.fromEntries([["value", snapshot.capture(thrown, "destructure")]]);
  return new CapturedError(NON_ERROR.name, NON_ERROR.message, NON_ERROR.stack, properties);
}

/** An error inside a property is a structure of these members. */
export function errorStructure(error: object): { type: string; members: Record<string, unknown> } {
  const parts = partsOf(error);
  const { type, message, stack, cause, errors } = parts;
  const members = {
    message,
    stack,
    ...Object.fromEntries(entriesOf(error).filter(([key]) => !isPart(key, parts))),
    ...(cause !== undefined && { cause }),
    ...(errors !== undefined && { errors }),
  };
  return { type, members };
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
  const parts = partsOf(error);
  const { type, message, stack, cause, errors } = parts;
  snapshot.spend(message.length + stack.length);
  const properties = captureOwnMembers(error, parts, snapshot);
  if (cause === undefined && errors === undefined) return new CapturedError(type, message, stack, properties);
  const chain = [...outer, error];
  const captureInner = (inner: unknown): CapturedError | Value => {
    if (kindOf(inner) !== "error") return snapshot.capture(inner, "destructure");
    if (chain.includes(inner as object)) return CIRCULAR;
    if (chain.length > DEEPEST_CAUSE || snapshot.isSpent) return OVER_BUDGET;
    return captureGuarded(inner as object, snapshot, chain);
  };
  return new CapturedError(
    type,
    message,
    stack,
    properties,
    cause === undefined ? undefined : captureInner(cause),
    errors && Array.from(errors.slice(0, snapshot.settings.maximumCollectionCount), captureInner),
  );
}

function captureOwnMembers(error: object, parts: ErrorParts, snapshot: Snapshot): Structure | undefined {
  const own = snapshot.membersOf(error);
  let shape = Shape.empty;
  const values: Value[] = [];
  for (const key of Object.keys(own)) {
    if (isPart(key, parts)) continue;
    shape = shape.with(key);
    values.push(snapshot.captureMemberOf(error, readMember(own, key)));
  }
  return values.length === 0 ? undefined : new Structure(shape, values);
}
