import { textOfUtf8 } from "../../runtime/bytes.js";
import type { ByteWriter } from "../byte-writer.js";
import { quoteJson } from "./json-escapes.js";

/** To keep the download small, a text is escaped as a string. */
export function writeEscaped(text: string, output: ByteWriter): void {
  output.writeText(quoteJson(text).slice(1, -1));
}

export function writeEscapedBytes({ bytes, length }: ByteWriter, output: ByteWriter): void {
  writeEscaped(textOfUtf8(bytes, 0, length), output);
}
