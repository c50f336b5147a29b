import type { TemplateDeriver } from "../../templates/message-template.js";
import type { ByteWriter } from "../byte-writer.js";
import { type EncodedTokens, encodeTokens } from "../encoded-tokens.js";
import { type Message, renderHole } from "../text/render-message.js";
import { quoteJson } from "./json-escapes.js";
import { writeJsonCharacters, writeJsonString } from "./json-string.js";

const QUOTE = 0x22;

const JSON_TOKENS: TemplateDeriver<EncodedTokens> = {
  fromTemplate: ({ tokens }) => encodeTokens(tokens, (text) => quoteJson(text).slice(1, -1)),
};

/** `renderMessage` as a JSON string, with the template's own text encoded only once. */
export function writeRenderedMessage(event: Message, output: ByteWriter): void {
  const { oneOffText } = event.template;
  if (oneOffText !== undefined) {
    writeJsonString(oneOffText, output);
    return;
  }
  const { texts, holes } = event.template.derive(JSON_TOKENS);
  output.writeByte(QUOTE);
  for (let i = 0; i < holes.length; i++) {
    output.writeFragment(texts[i]);
    writeJsonCharacters(renderHole(holes[i], event), output);
  }
  output.writeFragment(texts[holes.length]);
  output.writeByte(QUOTE);
}
