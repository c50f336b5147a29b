import { isAnnotated, UNREADABLE } from "@hushlog/logger/internal/capture";
import {
  distrustedTemplateFor,
  doubleBraces,
  type MessageTemplate,
} from "@hushlog/logger/internal/templates";
import type { Redaction } from "./redaction.js";

/** A message whose marks took values. Each is a hole, so that masking sees the text before it and the keys in it. */
export class FormattedMessage {
  readonly values: unknown[] = [];
  #text = "";

  get template(): MessageTemplate {
    return distrustedTemplateFor(this.#text);
  }

  addText(text: string): void {
    this.#text += doubleBraces(text);
  }

  addScalar(value: string | number): void {
    this.#text += `{__${this.values.length}${typeof value === "string" ? ":l" : ""}}`;
    this.values.push(value);
  }

  addJson(value: unknown, redaction: Redaction | undefined): void {
    this.#text += `{@__${this.values.length}}`;
    this.values.push(redaction ? redaction.apply(value) : value);
  }
}

/** What pino makes of a message and the arguments after it, of which there is at least one. */
export function formatMessage(message: unknown, args: readonly unknown[], redaction?: Redaction): unknown {
  if (typeof message === "string")
    return message.includes("%") ? fillMarks(message, args, redaction) : message;
  if (typeof message !== "object" || message === null) return message;
  // After an object, pino skips one argument and ends each of the rest with a space.
  const result = new FormattedMessage();
  for (const value of [message, ...args.slice(1)]) {
    if (value !== undefined && typeof value !== "function") result.addJson(value, redaction);
    result.addText(" ");
  }
  return result;
}

function fillMarks(
  text: string,
  args: readonly unknown[],
  redaction: Redaction | undefined,
): FormattedMessage | string {
  const message = new FormattedMessage();
  let [start, next] = [0, 0];
  for (let at = text.indexOf("%"); at >= 0 && at + 1 < text.length; at = text.indexOf("%", at + 1)) {
    const mark = text[at + 1];
    // Any mark but `%%` uses up an argument, even one that stays as it is.
    if (mark !== "%" && !(next++ < args.length && takes(mark, args[next - 1]))) continue;
    message.addText(text.slice(start, at));
    if (mark === "%") message.addText("%");
    else addValue(message, mark, args[next - 1], redaction);
    start = ++at + 1;
  }
  if (start === 0) return text;
  message.addText(text.slice(start));
  return message;
}

function takes(mark: string, value: unknown): boolean {
  if (value === undefined) return mark === "s";
  return "sjoO".includes(mark) || (value !== null && "dfi".includes(mark));
}

function addValue(message: FormattedMessage, mark: string, value: unknown, redaction?: Redaction): void {
  if ("dfi".includes(mark)) {
    message.addScalar(converted(mark === "i" ? (each) => Math.floor(Number(each)) : Number, value));
  } else if (mark === "s" && !(typeof value === "object" && value !== null && isAnnotated(value))) {
    message.addScalar(converted(String, value));
  } else if (typeof value === "string") {
    message.addText("'");
    message.addScalar(value);
    message.addText("'");
  } else if (typeof value === "function") {
    message.addScalar(value.name || "<anonymous>");
  } else {
    message.addJson(value, redaction);
  }
}

/** An object without a prototype has no text and no number. */
function converted(convert: (value: unknown) => string | number, value: unknown): string | number {
  try {
    return convert(value);
  } catch {
    return UNREADABLE.text;
  }
}
