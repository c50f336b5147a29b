import type { CapturedError } from "../../values/captured-error.js";
import { ByteWriter } from "../byte-writer.js";
import { errorText, writeAfterStack } from "../text/error-text.js";
import { writeEscapedBytes } from "./escaped-text.js";
import { writeStackInParts } from "./json-stack.js";
import { writeJsonCharacters } from "./json-string.js";
import { QUOTE } from "./punctuation.js";
import { writeSimpleProperties } from "./simple-properties.js";

/** `errorText` as a JSON string, without making that text. Frames that repeat are encoded once. */
export function writeJsonError(error: CapturedError, output: ByteWriter): void {
  const { stack, layout } = error;
  output.writeByte(QUOTE);
  if (layout?.frames.isRepeated) writeStackInParts(error.message, layout, output);
  else writeJsonCharacters(stack, output);
  const hasOnlyProperties = layout !== undefined && error.cause === undefined && error.errors === undefined;
  if (!hasOnlyProperties || !writeSimpleProperties(error.properties, output)) {
    const rest = ByteWriter.borrow();
    writeAfterStack(error, errorText, rest);
    writeEscapedBytes(rest, output);
    rest.giveBack();
  }
  output.writeByte(QUOTE);
}
