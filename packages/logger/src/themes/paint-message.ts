import type { EventRecord } from "../events/event-record.js";
import { align } from "../rendering/text/align.js";
import { escapeTerminalCodes, escapeText } from "../rendering/text/escape.js";
import type { TemplateDeriver } from "../templates/message-template.js";
import type { Token } from "../templates/parse.js";
import type { Value } from "../values/values.js";
import type { Painter } from "./painter.js";

/** Renders what fills a hole. It does its own escaping. */
export type ValuePainter = (value: Value, format: string | undefined, painter: Painter) => string;

export const ESCAPED_TOKENS: TemplateDeriver<Token[]> = {
  fromTemplate({ tokens, isFromValue }) {
    const escaped = isFromValue ? escapeText : escapeTerminalCodes;
    // Serilog takes an empty template for one empty text, which a theme wraps in its codes.
    if (tokens.length === 0) return [""];
    return tokens.map((token) =>
      typeof token === "string" ? escaped(token) : { ...token, raw: escaped(token.raw) },
    );
  },
};

/** The message for text output. */
export function paintMessage(event: EventRecord, painter: Painter, paintValue: ValuePainter): string {
  const tokens = event.template.derive(ESCAPED_TOKENS);
  let message = "";
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (typeof token === "string") {
      message += painter.paint("Text", token);
      continue;
    }
    const value = event.get(token.name);
    message +=
      value === undefined
        ? painter.paint("Invalid", token.raw)
        : align(paintValue(value, token.format, painter.forProperty(token.name)), token.alignment);
  }
  return message;
}
