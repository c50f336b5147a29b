import type { MessageTemplate } from "../../templates/message-template.js";
import type { Hole } from "../../templates/parse.js";
import type { Value } from "../../values/values.js";
import { INVARIANT_SCALARS, type ScalarFormatter } from "../cultures/culture-formatter.js";
import { align } from "./align.js";
import { displayText } from "./display-text.js";

/** A template, and the values for its holes. */
export interface Message {
  readonly template: MessageTemplate;
  get(name: string): Value | undefined;
}

/** The message as Serilog's core renders it. Nothing is escaped: this is for JSON and for code. */
export function renderMessage(event: Message, scalars: ScalarFormatter = INVARIANT_SCALARS): string {
  let message = "";
  for (const token of event.template.tokens)
    message += typeof token === "string" ? token : renderHole(token, event, scalars);
  return message;
}

export function renderHole(
  hole: Omit<Hole, "mode">,
  event: Message,
  scalars: ScalarFormatter = INVARIANT_SCALARS,
): string {
  const value = event.get(hole.name);
  if (value === undefined) return hole.raw;
  return align(displayText(value, hole.format, scalars), hole.alignment);
}
