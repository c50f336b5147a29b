import { utf8Of } from "../../runtime/bytes.js";
import { repeatedFramesOf } from "../../values/known-frames.js";
import type { FramesDeriver } from "../../values/stack-frames.js";
import type { StackLayout } from "../../values/stack-layout.js";
import type { ByteWriter } from "../byte-writer.js";
import { quoteJson } from "./json-escapes.js";
import { writeJsonCharacters, writeLongString } from "./json-string.js";
import { QUOTE } from "./punctuation.js";

const ENCODED: FramesDeriver<Uint8Array> = {
  // Copied out of Node's pool, where a few bytes that are kept would hold on to many.
  fromFrames: (text) => new Uint8Array(utf8Of(quoteJson(text).slice(1, -1))),
};

/** The inside of a JSON string literal, for a stack whose frames repeat. These are encoded once. */
export function writeStackInParts(
  message: string,
  { heading, frames }: StackLayout,
  output: ByteWriter,
): void {
  writeJsonCharacters(heading, output);
  writeJsonCharacters(message, output);
  output.writeBytes(frames.derive(ENCODED));
}

/** Like `writeLongString`, for a value that may be the stack of the event's error. */
export function writeLongValue(text: string, output: ByteWriter): void {
  const frames = repeatedFramesOf(text);
  if (frames === undefined) {
    writeLongString(text, output);
    return;
  }
  output.writeByte(QUOTE);
  writeJsonCharacters(text.slice(0, text.length - frames.text.length), output);
  output.writeBytes(frames.derive(ENCODED));
  output.writeByte(QUOTE);
}
