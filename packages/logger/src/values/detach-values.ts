import { detached } from "../runtime/detached.js";
import { type CapturedError, isCapturedError } from "./captured-error.js";
import { isSequence, type Value } from "./values.js";

type Held = Value | CapturedError;
type Open<Fields> = { -readonly [Name in keyof Fields]: Fields[Name] };

/**
 * For values that are about to be kept: replaces each string inside them with an equal one that holds on to
 * no larger string. It works in place, which no reader can tell, so shared values stay shared.
 */
export function detachValues(values: readonly Held[]): void {
  for (let i = 0; i < values.length; i++) (values as Held[])[i] = detachValue(values[i]);
}

export function detachValue<Kept extends Held>(kept: Kept): Kept {
  const value: Held = kept;
  if (typeof value === "string") return detached(value) as Kept;
  if (typeof value !== "object" || value === null) return kept;
  if (isCapturedError(value)) detachError(value);
  else if (isSequence(value)) detachValues(value);
  else if (value.kind === "structure" || value.kind === "dictionary") {
    if (value.kind === "dictionary") detachValues(value.keys);
    detachValues(value.values);
  } else if (value.kind !== "instant") detachText(value);
  return kept;
}

function detachText(holder: { text: string }): void {
  holder.text = detached(holder.text);
}

function detachError(captured: CapturedError): void {
  const error = captured as Open<CapturedError>;
  error.type = detached(error.type);
  error.message = detached(error.message);
  error.stack = detached(error.stack);
  const { layout, properties, cause, errors } = captured;
  if (layout !== undefined) {
    (layout as Open<typeof layout>).heading = detached(layout.heading);
    if (!layout.frames.isRepeated) detachText(layout.frames);
  }
  if (properties !== undefined) detachValues(properties.values);
  if (cause !== undefined) error.cause = detachValue(cause);
  if (errors !== undefined) detachValues(errors);
}
