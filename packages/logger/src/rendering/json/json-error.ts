import type { CapturedError } from "../../values/captured-error.js";
import { ByteWriter } from "../byte-writer.js";
import { errorText, writeAfterStack } from "../text/error-text.js";
import { writeRepeatedStack } from "./json-stack.js";
import { writeEscapedBytes, writeJsonCharacters } from "./json-string.js";
import { QUOTE } from "./punctuation.js";

/** `errorText` as a JSON string, without making that text. Frames that repeat are encoded once. */
export function writeJsonError(error: CapturedError, output: ByteWriter): void {
  const { stack, layout } = error;
  output.writeByte(QUOTE);
  if (layout?.frames.isRepeated) writeRepeatedStack(stack, layout.frames, output);
  else writeJsonCharacters(stack, output);
  const rest = ByteWriter.borrow();
  writeAfterStack(error, errorText, rest);
  writeEscapedBytes(rest, output);
  rest.giveBack();
  output.writeByte(QUOTE);
}
