// To keep the download small, frames that repeat are encoded again.
import type { StackLayout } from "../../values/stack-layout.js";
import type { ByteWriter } from "../byte-writer.js";
import { writeJsonCharacters, writeLongString } from "./json-string.js";

export function writeStackInParts(
  message: string,
  { heading, frames }: StackLayout,
  output: ByteWriter,
): void {
  writeJsonCharacters(heading + message + frames.text, output);
}

export const writeLongValue: typeof writeLongString = writeLongString;
