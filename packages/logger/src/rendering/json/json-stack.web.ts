// To keep the download small, frames that repeat are encoded again.
import type { ByteWriter } from "../byte-writer.js";
import { writeJsonCharacters, writeLongString } from "./json-string.js";

export function writeRepeatedStack(stack: string, _frames: unknown, output: ByteWriter): void {
  writeJsonCharacters(stack, output);
}

export const writeLongValue: typeof writeLongString = writeLongString;
