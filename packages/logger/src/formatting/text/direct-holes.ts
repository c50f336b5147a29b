// The default templates without colour are most of what is logged as text, so they go straight to bytes.
// Whatever is unusual falls back on the string renderers, which are the definition.

import type { ByteWriter } from "../../rendering/byte-writer.js";
import { INVARIANT_SCALARS } from "../../rendering/cultures/culture-formatter.js";
import { type EncodedTokens, encodeTokens } from "../../rendering/encoded-tokens.js";
import { FRAGMENT_SLACK, Fragment } from "../../rendering/fragment.js";
import { writeLoneCopy } from "../../rendering/json/lent-copies.js";
import { COMPACT_VALUES, JsonValueEncoder } from "../../rendering/json/value-encoder.js";
import { align } from "../../rendering/text/align.js";
import { escapeTerminalCodes, escapeText } from "../../rendering/text/escape.js";
import { textOfUtf8 } from "../../runtime/bytes.js";
import type { TemplateDeriver } from "../../templates/message-template.js";
import type { Hole } from "../../templates/parse.js";
import { ESCAPED_TOKENS, type ValuePainter } from "../../themes/paint-message.js";
import { COMPACT_JSON, type JsonSpacing } from "../../themes/paint-values.js";
import { PLAIN } from "../../themes/painter.js";
import { isScalar, type Value } from "../../values/values.js";
import type { EventEncoder } from "../encoding-formatter.js";
import { type OutputDialect, otherProperties } from "./output-holes.js";

const SIXTEEN_SPACES = new Fragment(" ".repeat(16));

const ENCODED_TOKENS: TemplateDeriver<EncodedTokens> = {
  fromTemplate: (template) => encodeTokens(ESCAPED_TOKENS.fromTemplate(template), (text) => text),
};

/** For the usual holes, which need no string on their way to bytes. */
export function directEncoder(
  { name, format, alignment }: Hole,
  shown: ReadonlySet<string>,
  dialect: OutputDialect,
): EventEncoder | undefined {
  if (alignment !== undefined) return undefined;
  if (name === "Message" && (format === "lj" || format === "jl"))
    return plainMessageEncoder(dialect.messageValues(true, true, INVARIANT_SCALARS), dialect.spacing);
  if (name !== "Properties" || format !== "j") return undefined;
  const [writeJson, propertiesOf] = [jsonWriter(dialect.spacing), otherProperties(shown)];
  return (event, output) => writeJson(propertiesOf(event), output);
}

/** Writes `{Message:lj}` without colour, in the invariant culture, exactly as `paintValue` would have it. */
function plainMessageEncoder(paintValue: ValuePainter, spacing: JsonSpacing): EventEncoder {
  const writeJson = jsonWriter(spacing);
  return (event, output) => {
    const { template } = event;
    if (template.oneOffText !== undefined) {
      writeEscaped(template.oneOffText, template.isFromValue ? escapeText : escapeTerminalCodes, output);
      return;
    }
    const { texts, holes } = template.derive(ENCODED_TOKENS);
    for (let i = 0; i < holes.length; i++) {
      output.writeFragment(texts[i]);
      const { name, format, alignment, raw } = holes[i];
      const value = event.get(name);
      const isBare = format === undefined && alignment === undefined;
      if (value === undefined) {
        output.writeText(raw);
      } else if (isBare && typeof value === "string") {
        writeEscaped(value, escapeText, output);
      } else if (isBare && (Number.isFinite(value) || !isScalar(value))) {
        writeJson(value, output);
      } else {
        output.writeText(align(paintValue(value, format, PLAIN), alignment));
      }
    }
    output.writeFragment(texts[holes.length]);
  };
}

/** Writes what `paintJson` gives without colour. */
function jsonWriter(spacing: JsonSpacing): (value: Value, output: ByteWriter) => void {
  const encoder = spacing === COMPACT_JSON ? COMPACT_VALUES : new JsonValueEncoder("$type", undefined, true);
  return (value, output) => {
    const start = output.length;
    encoder.write(value, output);
    if (isPrintableFrom(start, output)) return;
    // JSON leaves DEL, the C1 codes and Unicode's line breaks as they are.
    const json = textOfUtf8(output.bytes, start, output.length);
    output.length = start;
    output.writeText(escapeText(json));
  };
}

function writeEscaped(text: string, escaped: (text: string) => string, output: ByteWriter): void {
  if (writeLoneCopy(text, output)) return;
  const start = output.length;
  output.writeText(text);
  if (isPrintableFrom(start, output)) return;
  output.length = start;
  output.writeText(escaped(text));
}

/** Whether all that was written from `start` on is printable ASCII. One test serves four bytes, and a turn 16. */
function isPrintableFrom(start: number, output: ByteWriter): boolean {
  output.reserve(SIXTEEN_SPACES.length + FRAGMENT_SLACK);
  const { view, length } = output;
  SIXTEEN_SPACES.put(view, length);
  let misfits = 0;
  for (let at = start | 0; at < length; at = (at + 16) | 0) {
    misfits |= misfitsIn(view.getInt32(at, true)) | misfitsIn(view.getInt32((at + 4) | 0, true));
    misfits |= misfitsIn(view.getInt32((at + 8) | 0, true)) | misfitsIn(view.getInt32((at + 12) | 0, true));
  }
  return (misfits & 0x80808080) === 0;
}

/** Sets a top bit if a byte is below a space, or from DEL on. */
const misfitsIn = (word: number): number => (word + 0x01010101) | (word - 0x20202020) | word;
