import type { EventRecord } from "@hushlog/logger/internal/events";
import {
  align,
  type ByteWriter,
  type EncodedTokens,
  encodeTokens,
  Fragment,
  jsonText,
  quoteJson,
  renderHole,
  writeJsonCharacters,
  writeJsonString,
} from "@hushlog/logger/internal/rendering";
import type { Hole, TemplateDeriver } from "@hushlog/logger/internal/templates";
import { isScalar, stringOf } from "@hushlog/logger/internal/values";
import { plainText } from "./words.js";

const QUOTE = 0x22;

const JSON_TOKENS: TemplateDeriver<EncodedTokens> = {
  fromTemplate: ({ tokens }) => encodeTokens(tokens, (text) => quoteJson(text).slice(1, -1)),
};

const QUOTED_TEXT: TemplateDeriver<Fragment> = {
  fromTemplate: ({ tokens }) => new Fragment(quoteJson(tokens.join(""))),
};

/** The message with strings bare, and objects as JSON. Nothing is escaped. */
export function messageText(event: EventRecord): string {
  let text = "";
  for (const token of event.template.tokens)
    text += typeof token === "string" ? token : holeText(token, event);
  return text;
}

/** `messageText` as a JSON string, with the template's own text encoded only once. */
export function writeJsonMessage(event: EventRecord, output: ByteWriter): void {
  const { template } = event;
  if (template.holes.length === 0) {
    if (template.oneOffText !== undefined) writeJsonString(template.oneOffText, output);
    else output.writeFragment(template.derive(QUOTED_TEXT));
    return;
  }
  const { texts, holes } = template.derive(JSON_TOKENS);
  output.writeByte(QUOTE);
  for (let i = 0; i < holes.length; i++) {
    output.writeFragment(texts[i]);
    writeJsonCharacters(holeText(holes[i], event), output);
  }
  output.writeFragment(texts[holes.length]);
  output.writeByte(QUOTE);
}

export function holeText(hole: Hole, event: EventRecord): string {
  const value = event.get(hole.name);
  if (value === undefined) return hole.raw;
  if (hole.format !== undefined && stringOf(value) === undefined) return renderHole(hole, event);
  return align(isScalar(value) ? plainText(value) : jsonText(value), hole.alignment);
}
