import { CapturedError, isCapturedError, type Value } from "@hushlog/logger/internal";
import type { Engine } from "./engine.js";

/** The longest `TypeError [ERR_SOMETHING]: ` that a stack is expected to open with. */
const LONGEST_HEADING = 120;

/** The same error when there is nothing to mask. */
export function maskError(error: CapturedError, engine: Engine): CapturedError {
  const maskInner = (inner: CapturedError | Value): CapturedError | Value =>
    isCapturedError(inner) ? maskError(inner, engine) : engine.mask(inner, undefined);
  const type = engine.planner.maskKey(error.type);
  const isStackClean = !engine.text.hasCustomOperators && !engine.text.scanner.hasClue(error.stack);
  // A clean stack vouches for the message that it repeats.
  const message = isStackClean && messageStart(error) > 0 ? error.message : engine.text.mask(error.message);
  const stack = isStackClean ? error.stack : maskStack(error, message, engine);
  const properties = error.properties && engine.structure(error.properties, undefined);
  const cause = error.cause === undefined ? undefined : maskInner(error.cause);
  const errors = error.errors?.map(maskInner);
  const isSame = type === error.type && message === error.message && stack === error.stack;
  return isSame && properties === error.properties && cause === error.cause && errors === undefined
    ? error
    : new CapturedError(type, message, stack, properties, cause, errors);
}

/** Where the stack repeats the message after its heading, or -1. */
function messageStart({ stack, message }: CapturedError): number {
  const start = stack.indexOf(": ") + 2;
  const isRepeated =
    start > 1 && start < LONGEST_HEADING && stack.slice(start, start + message.length) === message;
  return isRepeated ? start : -1;
}

/**
 * A stack repeats the message. Masking its parts apart keeps the two alike, stops a secret that is cut
 * off from taking the frames with it, and lets frames that were seen before go unscanned.
 */
function maskStack(error: CapturedError, maskedMessage: string, { text }: Engine): string {
  const { stack, message } = error;
  const start = messageStart(error);
  const end = start + message.length;
  const endsThere = end === stack.length || stack.startsWith("\n    at ", end);
  if (start < 0 || !endsThere) return text.mask(stack);
  const [heading, frames] = [stack.slice(0, start), stack.slice(end)];
  const [maskedHeading, maskedFrames] = [text.mask(heading), text.mask(frames)];
  const isSame = maskedHeading === heading && maskedMessage === message && maskedFrames === frames;
  return isSame ? stack : maskedHeading + maskedMessage + maskedFrames;
}
