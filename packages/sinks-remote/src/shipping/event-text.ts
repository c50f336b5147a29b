import type { EventRecord } from "@hushlog/logger/internal/events";
import { align, errorText, jsonText, type ScalarFormatter } from "@hushlog/logger/internal/rendering";
import { CapturedError, isCapturedError, isScalar } from "@hushlog/logger/internal/values";

/** The message with bare strings and JSON structures. Nothing is escaped: it travels as data. */
export function cleanMessage(event: EventRecord, scalars: ScalarFormatter): string {
  let message = "";
  for (const token of event.template.tokens) {
    if (typeof token === "string") {
      message += token;
      continue;
    }
    const value = event.get(token.name);
    if (value === undefined) message += token.raw;
    else message += align(isScalar(value) ? scalars(value, token.format) : jsonText(value), token.alignment);
  }
  return message;
}

/** An error in a flat list of them. */
export interface ListedError {
  readonly error: CapturedError;
  readonly depth: number;
  /** The index of the error that holds this one. */
  readonly outer: number | undefined;
}

/** An error, then its cause and its inner errors, and theirs. A cause that is no error is left out. */
export function listErrors(outermost: CapturedError): ListedError[] {
  const list: ListedError[] = [];
  const visit = (error: CapturedError, depth: number, outer: number | undefined): void => {
    const index = list.push({ error, depth, outer }) - 1;
    for (const inner of [error.cause, ...(error.errors ?? [])]) {
      if (isCapturedError(inner)) visit(inner, depth + 1, index);
    }
  };
  visit(outermost, 0, undefined);
  return list;
}

/** The error's text without the errors inside it, which `listErrors` gives in their own right. */
export function ownErrorText({ type, message, stack, properties, cause, errors }: CapturedError): string {
  const plainCause = isCapturedError(cause) ? undefined : cause;
  const plainErrors = errors?.filter((inner) => !isCapturedError(inner));
  return errorText(new CapturedError(type, message, stack, properties, plainCause, plainErrors));
}
