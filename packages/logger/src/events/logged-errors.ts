import { recapture } from "../capture/recapture.js";
import { CapturedError, isCapturedError } from "../values/captured-error.js";
import { type PropertyValue, toPlainObject, toPlainValue } from "../values/plain-values.js";
import type { Structure, Value } from "../values/values.js";
import type { FullLoggedError } from "./full-log-event.js";
import type { LoggedError } from "./log-event.js";

/** Ends a chain of causes that a plugin has closed into a ring. */
const DEEPEST_CAUSE = 32;

export function toLoggedError(error: CapturedError): FullLoggedError {
  const { type, message, stack, properties, cause, errors } = error;
  const toPlain = (inner: CapturedError | Value): LoggedError | PropertyValue =>
    isCapturedError(inner) ? toLoggedError(inner) : toPlainValue(inner);
  const logged: LoggedError = {
    type,
    message,
    stack,
    properties: properties ? toPlainObject(properties.shape.keys, properties.values) : {},
    cause: cause === undefined ? undefined : toPlain(cause),
    errors: errors?.map(toPlain),
  };
  // Not enumerable, so that the rest stays plain data to compare, clone and serialise.
  return Object.defineProperty(logged, "toError", { value: () => toError(error) }) as FullLoggedError;
}

function toError({ type, message, stack, properties, cause, errors }: CapturedError): Error {
  const toInner = (inner: CapturedError | Value): unknown =>
    isCapturedError(inner) ? toError(inner) : toPlainValue(inner);
  const options = cause === undefined ? undefined : { cause: toInner(cause) };
  const error = errors
    ? new AggregateError(errors.map(toInner), message, options)
    : new Error(message, options);
  // Defined, not assigned: a member may be named `__proto__`.
  const define = (key: string, value: unknown, enumerable: boolean): Error =>
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  for (const [key, value] of properties?.entries() ?? []) define(key, toPlainValue(value), true);
  define("name", type, false);
  return define("stack", stack, false);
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
