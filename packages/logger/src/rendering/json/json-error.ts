import type { CapturedError } from "../../values/captured-error.js";
import { ByteWriter } from "../byte-writer.js";
import { Fragment } from "../fragment.js";
import { errorText, PROPERTIES_HEADING, writeAfterStack } from "../text/error-text.js";
import { writeStackInParts } from "./json-stack.js";
import { quoteJson, writeEscapedBytes, writeJsonCharacters } from "./json-string.js";
import { QUOTE } from "./punctuation.js";
import { COMPACT_VALUES } from "./value-encoder.js";

const ESCAPED_PROPERTIES_LABEL = new Fragment(quoteJson(PROPERTIES_HEADING).slice(1, -1));

/** `errorText` as a JSON string, without making that text. Frames that repeat are encoded once. */
export function writeJsonError(error: CapturedError, output: ByteWriter): void {
  const { stack, layout } = error;
  output.writeByte(QUOTE);
  if (layout?.frames.isRepeated) writeStackInParts(error.message, layout, output);
  else writeJsonCharacters(stack, output);
  if (layout === undefined || error.cause !== undefined || error.errors !== undefined) {
    const rest = ByteWriter.borrow();
    writeAfterStack(error, errorText, rest);
    writeEscapedBytes(rest, output);
    rest.giveBack();
  } else if (error.properties !== undefined) {
    // Escaping bytes one by one is slow, and the label is half of them.
    const rest = ByteWriter.borrow();
    COMPACT_VALUES.write(error.properties, rest);
    output.writeFragment(ESCAPED_PROPERTIES_LABEL);
    writeEscapedBytes(rest, output);
    rest.giveBack();
  }
  output.writeByte(QUOTE);
}
