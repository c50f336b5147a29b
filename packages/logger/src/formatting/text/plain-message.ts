// The default templates without colour are most of what is logged as text, so they go straight to bytes.
// Whatever is unusual falls back on the string renderers, which are the definition.

import type { ByteWriter } from "../../rendering/byte-writer.js";
import { type EncodedTokens, encodeTokens } from "../../rendering/encoded-tokens.js";
import { Fragment } from "../../rendering/fragment.js";
import { writeJsonNumber } from "../../rendering/json/json-number.js";
import { align } from "../../rendering/text/align.js";
import { escapeText, quoteText } from "../../rendering/text/escape.js";
import type { TemplateDeriver } from "../../templates/message-template.js";
import { ESCAPED_TOKENS, type ValuePainter } from "../../themes/paint-message.js";
import { type JsonSpacing, paintJson, showsType } from "../../themes/paint-values.js";
import { PLAIN } from "../../themes/painter.js";
import type { ShapeDeriver } from "../../values/shape.js";
import { isScalar, isSequence, type Value } from "../../values/values.js";
import type { EventEncoder } from "../encoding-formatter.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const DELETE = 0x7f;

const ENCODED_TOKENS: TemplateDeriver<EncodedTokens> = {
  fromTemplate: (template) => encodeTokens(ESCAPED_TOKENS.fromTemplate(template), (text) => text),
};

/** Writes `{Message:lj}` without colour, in the invariant culture, exactly as `paintValue` would have it. */
export function plainMessageEncoder(paintValue: ValuePainter, spacing: JsonSpacing): EventEncoder {
  const writeJson = jsonWriter(spacing);
  return (event, output) => {
    const { texts, holes } = event.template.derive(ENCODED_TOKENS);
    for (let i = 0; i < holes.length; i++) {
      output.writeFragment(texts[i]);
      const { name, format, alignment, raw } = holes[i];
      const value = event.get(name);
      const isBare = format === undefined && alignment === undefined;
      if (value === undefined) {
        output.writeText(raw);
      } else if (isBare && typeof value === "string") {
        if (!writeIfPlain(value, output)) output.writeText(escapeText(value));
      } else if (isBare && (Number.isFinite(value) || !isScalar(value))) {
        writeJson(value, output);
      } else {
        output.writeText(align(paintValue(value, format, PLAIN), alignment));
      }
    }
    output.writeFragment(texts[holes.length]);
  };
}

function jsonWriter(spacing: JsonSpacing): (value: Value, output: ByteWriter) => void {
  const comma = new Fragment(spacing.comma);
  const memberOpenings = openingsFor(spacing);
  const typeOpening = new Fragment(`${spacing.comma}"$type"${spacing.colon}`);
  return function write(value, output) {
    if (typeof value === "string") {
      writeQuoted(value, output);
    } else if (typeof value === "number") {
      writeJsonNumber(value, output);
    } else if (isSequence(value)) {
      output.writeAscii("[");
      for (let i = 0; i < value.length; i++) {
        if (i > 0) output.writeFragment(comma);
        write(value[i], output);
      }
      output.writeAscii("]");
    } else if (!isScalar(value) && value.kind === "structure" && value.values.length > 0) {
      const openings = value.shape.derive(memberOpenings);
      for (let i = 0; i < openings.length; i++) {
        output.writeFragment(openings[i]);
        write(value.values[i], output);
      }
      if (showsType(value)) {
        output.writeFragment(typeOpening);
        writeQuoted(value.typeTag, output);
      }
      output.writeAscii("}");
    } else {
      output.writeText(paintJson(value, PLAIN, spacing));
    }
  };
}

/** A shape remembers few derivers, so all formatters of one spacing share one. */
const OPENINGS = new Map<JsonSpacing, ShapeDeriver<Fragment[]>>();

function openingsFor(spacing: JsonSpacing): ShapeDeriver<Fragment[]> {
  const deriver = OPENINGS.get(spacing) ?? {
    fromKeys: (keys) =>
      keys.map(
        (key, index) => new Fragment((index === 0 ? "{" : spacing.comma) + quoteText(key) + spacing.colon),
      ),
  };
  OPENINGS.set(spacing, deriver);
  return deriver;
}

function writeQuoted(text: string, output: ByteWriter): void {
  output.writeByte(QUOTE);
  if (!writeIfPlain(text, output)) output.writeText(quoteText(text).slice(1, -1));
  output.writeByte(QUOTE);
}

/** Copies printable ASCII that no renderer would escape. For any other text, writes nothing. */
function writeIfPlain(text: string, output: ByteWriter): boolean {
  const bytes = output.reserve(text.length);
  const start = output.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x20 || unit >= DELETE || unit === QUOTE || unit === BACKSLASH) return false;
    bytes[start + i] = unit;
  }
  output.length = start + text.length;
  return true;
}
