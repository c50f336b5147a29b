import { recapture } from "../capture/recapture.js";
import { CapturedError, isCapturedError } from "../values/captured-error.js";
import { type PropertyValue, toPlainObject, toPlainValue } from "../values/plain-values.js";
import type { Structure, Value } from "../values/values.js";
import type { LoggedError } from "./log-event.js";

/** Ends a chain of causes that a plugin has closed into a ring. */
const DEEPEST_CAUSE = 32;

export function toLoggedError(error: CapturedError): LoggedError {
  const { type, message, stack, properties, cause, errors } = error;
  const toPlain = (inner: CapturedError | Value): LoggedError | PropertyValue =>
    isCapturedError(inner) ? toLoggedError(inner) : toPlainValue(inner);
  return {
    type,
    message,
    stack,
    properties: properties ? toPlainObject(properties.shape.keys, properties.values) : {},
    cause: cause === undefined ? undefined : toPlain(cause),
    errors: errors?.map(toPlain),
  };
}

export function isLoggedError(value: unknown): value is LoggedError {
  const { type, message, stack, properties } = Object(value) as Partial<LoggedError>;
  return [type, message, stack].every((text) => typeof text === "string") && typeof properties === "object";
}

export function fromLoggedError(error: LoggedError, depth = 0): CapturedError {
  const { type, message, stack, cause, errors } = error;
  const capture = (inner: unknown): CapturedError | Value =>
    isLoggedError(inner) && depth < DEEPEST_CAUSE ? fromLoggedError(inner, depth + 1) : recapture(inner);
  const properties = recapture({ ...error.properties }) as Structure;
  return new CapturedError(
    type,
    message,
    stack || type || "Error",
    properties.values?.length > 0 ? properties : undefined,
    cause === undefined ? undefined : capture(cause),
    errors?.map(capture),
  );
}
