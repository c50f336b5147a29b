import { kindOf } from "../capture/classify.js";
import type { MessageTemplate } from "../templates/message-template.js";
import { type HoleStyle, type PrintfFormat, parsePrintf, TemplateBuilder } from "../templates/printf.js";

/** A template, and a value for each of its holes. */
export interface FormattedMessage {
  readonly template: MessageTemplate;
  readonly values: readonly unknown[];
}

/** Whether a string that no mark takes is more of the text, and not a value. */
export type JoinsText = (text: string, isLast: boolean) => boolean;

/**
 * Lays `args` out as `console.log` does: each mark takes one, and the rest follow the text. Values go into
 * holes, so that masking sees the text before them. Without a `format`, the message opens with the first.
 * The hole of `eventError` needs only its text.
 */
export function formatMessage(
  format: PrintfFormat | undefined,
  args: readonly unknown[],
  joinsText: JoinsText,
  eventError: unknown,
): FormattedMessage {
  const builder = new TemplateBuilder();
  const values: unknown[] = [];
  const addValue = (value: unknown, mark?: string): void => {
    builder.addHole(value === eventError ? "default" : holeStyle(value, mark));
    values.push(value);
  };
  const { texts, marks } = format ?? { texts: [""], marks: [] };
  builder.addText(texts[0]);
  marks.forEach((mark, index) => {
    if (index >= args.length) builder.addText(`%${mark}`);
    else if (!isStyling(mark, args[index])) addValue(args[index], mark);
    builder.addText(texts[index + 1]);
  });
  for (let i = marks.length; i < args.length; i++) {
    const value = args[i];
    if (i > 0 || format !== undefined) builder.addText(" ");
    if (typeof value === "string" && !builder.endsInLabel && joinsText(value, i === args.length - 1))
      builder.addText(value);
    else addValue(value);
  }
  return { template: builder.build(), values };
}

/** `%c` takes CSS for a browser's console, which is no part of the message. */
function isStyling(mark: string, value: unknown): boolean {
  return mark === "c" && typeof value !== "object";
}

/** `mark` is undefined for a value that follows the text. */
function holeStyle(value: unknown, mark: string | undefined): HoleStyle {
  if (typeof value === "string") return "text";
  const showsContents = mark === undefined || "joO".includes(mark);
  return showsContents && typeof value === "object" && value !== null ? "structure" : "default";
}

/**
 * Turns the arguments of `console.log`, or of a logger like it, into those of a log call. The text is never
 * read as a template, and the first error is also the event's.
 */
export function formattedCall(args: readonly unknown[]): unknown[] {
  const [first, ...rest] = args;
  const error = args.find((value) => kindOf(value) === "error");
  const isFormat = typeof first === "string" && rest.length > 0;
  const { template, values } = isFormat
    ? formatMessage(parsePrintf(first), rest, () => true, error)
    : formatMessage(undefined, args, () => true, error);
  if (values.length === 0) return [template];
  return [error, template, ...values];
}
