import { describeFault, SelfLog } from "../runtime/self-log.js";
import { CapturedError } from "../values/captured-error.js";
import { Structure, type Value } from "../values/values.js";
import { isError } from "./classify.js";
import { isErrorData } from "./error-likeness.js";
import { partsOf } from "./error-parts.js";
import type { Snapshot } from "./snapshot.js";
import { CIRCULAR, OVER_BUDGET, UNREADABLE } from "./summaries.js";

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
  const properties = snapshot.captureErrorMembers(error, parts);
  if (cause === undefined && errors === undefined) return new CapturedError(type, message, stack, properties);
  const chain = [...outer, error];
  const captureInner = (inner: unknown): CapturedError | Value => {
    if (!isError(inner)) return snapshot.captureErrorDetail(inner);
    if (chain.includes(inner as object)) return CIRCULAR;
    if (chain.length > DEEPEST_CAUSE || snapshot.isSpent) return OVER_BUDGET;
    return captureGuarded(inner as object, snapshot, chain);
  };
  const captureList = (list: readonly unknown[]): readonly (CapturedError | Value)[] => {
    if (!list.some(isError)) return [snapshot.captureErrorDetail(list, 0)].flat();
    const kept = list.slice(0, snapshot.settings.maximumCollectionCount);
    return snapshot.amongErrors(kept.length, () => Array.from(kept, captureInner));
  };
  return new CapturedError(
    type,
    message,
    stack,
    properties,
    cause === undefined ? undefined : captureInner(cause),
    errors && captureList(errors),
  );
}
