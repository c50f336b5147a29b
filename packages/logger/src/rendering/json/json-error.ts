import { utf8Of } from "../../runtime/bytes.js";
import type { CapturedError } from "../../values/captured-error.js";
import type { FramesDeriver } from "../../values/stack-layout.js";
import { ByteWriter } from "../byte-writer.js";
import { errorText, writeAfterStack } from "../text/error-text.js";
import { quoteJson, writeEscapedBytes, writeJsonCharacters } from "./json-string.js";
import { QUOTE } from "./punctuation.js";

const ENCODED: FramesDeriver<Uint8Array> = {
  // Copied out of Node's pool, where a few bytes that are kept would hold on to many.
  fromFrames: (text) => new Uint8Array(utf8Of(quoteJson(text).slice(1, -1))),
};

/** `errorText` as a JSON string, without making that text. Frames that repeat are encoded once. */
export function writeJsonError(error: CapturedError, output: ByteWriter): void {
  const { stack, layout } = error;
  output.writeByte(QUOTE);
  if (layout?.frames.isRepeated) {
    writeJsonCharacters(stack.slice(0, stack.length - layout.frames.text.length), output);
    output.writeBytes(layout.frames.derive(ENCODED));
  } else {
    writeJsonCharacters(stack, output);
  }
  const rest = ByteWriter.borrow();
  writeAfterStack(error, errorText, rest);
  writeEscapedBytes(rest, output);
  rest.giveBack();
  output.writeByte(QUOTE);
}
