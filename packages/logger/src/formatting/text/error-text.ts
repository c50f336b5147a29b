import { type CapturedError, isCapturedError } from "../../events/captured-error.js";
import type { Value } from "../../events/values.js";
import { jsonText } from "../json/value-encoder.js";

/** The stack, then the error's own members, its cause and its inner errors. Nothing is escaped. */
export function errorText(error: CapturedError): string {
  let text = error.stack;
  // A message that was changed after the error was made is not in the stack.
  if (!text.includes(error.message)) text += `\n  message: ${jsonText(error.message)}`;
  if (error.properties !== undefined) text += `\n  properties: ${jsonText(error.properties)}`;
  if (error.cause !== undefined) text += `\n  cause: ${innerText(error.cause)}`;
  error.errors?.forEach((inner, index) => {
    text += `\n  errors[${index}]: ${innerText(inner)}`;
  });
  return text;
}

function innerText(inner: CapturedError | Value): string {
  return isCapturedError(inner) ? errorText(inner).replaceAll("\n", "\n  ") : jsonText(inner);
}
