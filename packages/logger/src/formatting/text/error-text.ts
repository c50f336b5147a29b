import { type CapturedError, isCapturedError } from "../../events/captured-error.js";
import type { Value } from "../../events/values.js";
import { jsonText } from "../json/value-encoder.js";
import { escapeTerminalCodes, escapeText } from "./escape.js";

/** The stack, then the error's own members, its cause and its inner errors. Nothing is escaped. */
export function errorText(error: CapturedError): string {
  return describe(error, ({ stack }) => stack);
}

/** `errorText` for text output: a message stays on one line, and every later line is indented. */
export function safeErrorText(error: CapturedError): string {
  return escapeTerminalCodes(describe(error, stackWithEscapedMessage))
    .replace(/\r\n/g, "\n")
    .replace(/\n(?=[^ \t\n])/g, "\n  ");
}

function stackWithEscapedMessage({ stack, message }: CapturedError): string {
  const escaped = escapeText(message);
  if (escaped === message) return stack;
  // A message of blanks alone also matches the stack's own layout, so only its first place counts.
  return stack.replace(message, () => escaped);
}

function describe(error: CapturedError, stackOf: (error: CapturedError) => string): string {
  const innerText = (inner: CapturedError | Value): string =>
    isCapturedError(inner) ? describe(inner, stackOf).replaceAll("\n", "\n  ") : jsonText(inner);
  let text = stackOf(error);
  // A message that was changed after the error was made is not in the stack.
  if (!error.stack.includes(error.message)) text += `\n  message: ${jsonText(error.message)}`;
  if (error.properties !== undefined) text += `\n  properties: ${jsonText(error.properties)}`;
  if (error.cause !== undefined) text += `\n  cause: ${innerText(error.cause)}`;
  error.errors?.forEach((inner, index) => {
    text += `\n  errors[${index}]: ${innerText(inner)}`;
  });
  return text;
}
