import type { ByteWriter } from "../byte-writer.js";
import { shortestText } from "../numbers/shortest.js";
import { writeJsonString } from "./json-string.js";

/** For any number. NaN and the infinities become strings. */
export function writeJsonNumber(value: number, output: ByteWriter): void {
  if (Number.isFinite(value)) output.writeAscii(shortestText(value));
  else writeJsonString(String(value), output);
}
