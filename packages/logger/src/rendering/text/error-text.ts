import { type CapturedError, isCapturedError } from "../../values/captured-error.js";
import type { FramesDeriver } from "../../values/stack-frames.js";
import type { Value } from "../../values/values.js";
import { ByteWriter } from "../byte-writer.js";
import { Fragment } from "../fragment.js";
import { COMPACT_VALUES } from "../json/value-encoder.js";
import { escapeTerminalCodes, escapeText } from "./escape.js";

const MESSAGE_LABEL = new Fragment("\n  message: ");
export const PROPERTIES_HEADING = "\n  properties: ";
export const PROPERTIES_LABEL: Fragment = new Fragment(PROPERTIES_HEADING);
const CAUSE_LABEL = new Fragment("\n  cause: ");

/** A class's name, perhaps with a code: `TypeError [ERR_X]: `, or from .NET `Data.SqlException (0x80): `. */
const HEADING = /^(?![A-Z]+\b)[A-Za-z_$][\w$.]*(?: \[\w+\]| \(\w+\))?(?:: |:?\r?\n|:?$)/;

type Describe = (error: CapturedError) => string;

/** The stack, then the error's own members, its cause and its inner errors. Nothing is escaped. */
export function errorText(error: CapturedError): string {
  return error.stack + ByteWriter.textOf((output) => writeAfterStack(error, errorText, output));
}

/** `errorText` for text output: a message stays on one line, and every line but a heading is indented. */
export function safeErrorText(error: CapturedError): string {
  const indent = opensWithHeading(error.stack) ? "" : "  ";
  const { stack, message, layout } = error;
  if (!layout?.frames.isRepeated || stack.includes("\r"))
    return indent + safeLines(textWithEscapedMessages(error));
  // Frames that repeat are made safe once.
  const opening = safeLines(layout.heading) + escapeText(message);
  const rest = ByteWriter.textOf((output) => writeAfterStack(error, textWithEscapedMessages, output));
  return indent + opening + layout.frames.derive(SAFE_FRAMES) + safeLines(rest);
}

/** `stack` and `name` can be assigned, as when an error is rebuilt from a reply. */
export function opensWithHeading(stack: string): boolean {
  return HEADING.test(stack);
}

const SAFE_FRAMES: FramesDeriver<string> = { fromFrames: safeLines };

export function safeLines(text: string): string {
  if (!/[^ -~\n]|\n[^ \n]/.test(text)) return text;
  return escapeTerminalCodes(text)
    .replace(/\r\n/g, "\n")
    .replace(/\n(?=[^ \t\n])/g, "\n  ");
}

function textWithEscapedMessages(error: CapturedError): string {
  const shown = withEscapedMessage(error.stack, error.message);
  return shown + ByteWriter.textOf((output) => writeAfterStack(error, textWithEscapedMessages, output));
}

function withEscapedMessage(stack: string, message: string): string {
  const escaped = escapeText(message);
  // A message of blanks alone also matches the stack's own layout, so only its first place counts.
  return escaped === message ? stack : stack.replace(message, () => escaped);
}

export function writeAfterStack(error: CapturedError, describeInner: Describe, output: ByteWriter): void {
  const { message, properties, cause, errors } = error;
  // A message that was changed after the error was made is not in the stack.
  if (error.layout === undefined && !error.stack.includes(message)) {
    output.writeFragment(MESSAGE_LABEL);
    COMPACT_VALUES.write(message, output);
  }
  if (properties !== undefined) {
    output.writeFragment(PROPERTIES_LABEL);
    COMPACT_VALUES.write(properties, output);
  }
  if (cause !== undefined) {
    output.writeFragment(CAUSE_LABEL);
    writeInner(cause, describeInner, output);
  }
  errors?.forEach((inner, index) => {
    output.writeAscii(`\n  errors[${index}]: `);
    writeInner(inner, describeInner, output);
  });
}

function writeInner(inner: CapturedError | Value, describe: Describe, output: ByteWriter): void {
  if (isCapturedError(inner)) output.writeText(describe(inner).replaceAll("\n", "\n  "));
  else COMPACT_VALUES.write(inner, output);
}
