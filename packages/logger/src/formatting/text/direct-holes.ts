// The default templates without colour are most of what is logged as text, so they go straight to bytes.
// Whatever is unusual falls back on the string renderers, which are the definition.

import { INVARIANT_SCALARS } from "../../rendering/cultures/culture-formatter.js";
import { type EncodedTokens, encodeTokens } from "../../rendering/encoded-tokens.js";
import { align } from "../../rendering/text/align.js";
import { escapeTerminalCodes, escapeText } from "../../rendering/text/escape.js";
import type { TemplateDeriver } from "../../templates/message-template.js";
import type { Hole } from "../../templates/parse.js";
import { ESCAPED_TOKENS, type ValuePainter } from "../../themes/paint-message.js";
import type { JsonSpacing } from "../../themes/paint-values.js";
import { PLAIN } from "../../themes/painter.js";
import { isScalar } from "../../values/values.js";
import type { EventEncoder } from "../encoding-formatter.js";
import { writeUsualError } from "./direct-error.js";
import { type OutputDialect, otherProperties } from "./output-holes.js";
import { jsonWriter, writeEscaped } from "./printable.js";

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
  if (name === "Exception") return errorEncoder(dialect);
  if (name !== "Properties" || format !== "j") return undefined;
  const [writeJson, propertiesOf] = [jsonWriter(dialect.spacing), otherProperties(shown)];
  return (event, output) => writeJson(propertiesOf(event), output);
}

function errorEncoder(dialect: OutputDialect): EventEncoder {
  const part = dialect.exception(undefined);
  return (event, output) => {
    const error = event.capturedError;
    if (error !== undefined && !writeUsualError(error, output)) output.writeText(part(event, PLAIN));
  };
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
