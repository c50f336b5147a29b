import type { MessageTemplate, TemplateDeriver } from "../templates/message-template.js";
import { endsInLabel, type PrintfFormat, parsePrintf } from "../templates/printf.js";
import { type FormattedMessage, formatMessage } from "./formatted-call.js";

/** A string that names the argument after it, as in `("Login", "password:", value)`. */
const LABEL = /^(?:[a-z][\w .-]{0,40}[:=] ?|--?[a-z][\w-]{0,40}|bearer|basic)$/i;
const MOST_LAYOUTS = 16;

const isLabel = (text: string, isLast: boolean): boolean => !isLast && LABEL.test(text);

/** A message that has no `{`, with the templates that its arguments have made of it. */
export class PlainText {
  static readonly deriver: TemplateDeriver<PlainText> = { fromTemplate: ({ text }) => new PlainText(text) };

  readonly #format: PrintfFormat;
  readonly #endsInLabel: boolean;
  /** By the kinds of the arguments. Masking and formatters keep their work on a template, so it must recur. */
  readonly #layouts = new Map<string, MessageTemplate>();

  private constructor(text: string) {
    const format = parsePrintf(text);
    // Without a mark, `%%` is no escape.
    this.#format = format.marks.length > 0 ? format : { texts: [text], marks: [] };
    this.#endsInLabel = endsInLabel(text);
  }

  get markCount(): number {
    return this.#format.marks.length;
  }

  /** Undefined when no argument shows in the message. */
  format(args: unknown[], eventError: unknown): FormattedMessage | undefined {
    // A wrapper passes on an optional argument that it was not given.
    while (args.length > this.markCount && args.at(-1) === undefined && !this.#endsInLabel) args.pop();
    if (args.length === 0) return undefined;
    const key = this.#keyFor(args, eventError);
    const known = key === undefined ? undefined : this.#layouts.get(key);
    if (known !== undefined) return { template: known, values: args };
    const message = formatMessage(this.#format, args, isLabel, eventError);
    if (key !== undefined && message.values.length === args.length && this.#layouts.size < MOST_LAYOUTS)
      this.#layouts.set(key, message.template);
    return message;
  }

  /** Undefined when an argument becomes text, so that the template is this call's alone. */
  #keyFor(args: readonly unknown[], eventError: unknown): string | undefined {
    let key = "";
    for (let i = 0; i < args.length; i++) {
      const value = args[i];
      if (typeof value !== "string") {
        key += typeof value !== "object" ? "v" : value === null || value === eventError ? "e" : "o";
      } else if (i >= this.markCount && isLabel(value, i === args.length - 1)) {
        return undefined;
      } else {
        key += "s";
      }
    }
    return key;
  }
}
