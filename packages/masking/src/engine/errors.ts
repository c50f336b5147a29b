import { CapturedError, isCapturedError, type Value } from "@hushlog/logger/internal/values";
import type { Engine } from "./engine.js";

/** The same error when there is nothing to mask. */
export function maskError(error: CapturedError, engine: Engine): CapturedError {
  const type = engine.planner.maskKey(error.type);
  const isClean = isNewCleanStack(error, engine);
  const message = isClean ? error.message : engine.text.mask(error.message);
  const stack = isClean ? error.stack : maskStack(error, message, engine);
  const properties = error.properties && engine.structure(error.properties, undefined, error.message);
  const cause = error.cause === undefined ? undefined : maskInner(error.cause, engine);
  const errors = error.errors?.map((inner) => maskInner(inner, engine));
  const isSame = type === error.type && message === error.message && stack === error.stack;
  return isSame && properties === error.properties && cause === error.cause && errors === undefined
    ? error
    : new CapturedError(type, message, stack, properties, cause, errors);
}

/** Frames that are new must be read anyway, so one pass vouches for them and for the message before them. */
function isNewCleanStack({ stack, layout }: CapturedError, { text }: Engine): boolean {
  return layout?.frames.isRepeated === false && text.isSurelyClean(stack);
}

function maskInner(inner: CapturedError | Value, engine: Engine): CapturedError | Value {
  return isCapturedError(inner) ? maskError(inner, engine) : engine.mask(inner, undefined);
}

/**
 * A stack repeats the message. Masking its parts apart keeps the two alike, stops a secret that is cut
 * off from taking the frames with it, and lets frames that were seen before go unscanned.
 */
function maskStack(
  { stack, message, layout }: CapturedError,
  maskedMessage: string,
  { text }: Engine,
): string {
  if (layout === undefined) return text.mask(stack);
  const heading = text.mask(layout.heading);
  const frames = text.maskFrames(layout.frames);
  const isSame = heading === layout.heading && maskedMessage === message && frames === layout.frames.text;
  return isSame ? stack : heading + maskedMessage + frames;
}
