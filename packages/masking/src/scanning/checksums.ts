// The `integrity` of a package or a script. Its random letters spell a clue in one of eight.
import { type AlphabetReader, BASE64 } from "./alphabets.js";

const OPENING_LENGTH = "sha256-".length;
const PADDING = 0x3d;

export function isChecksum(text: string, reader: AlphabetReader): boolean {
  const { length } = text;
  const opens =
    (length === 95 && text.startsWith("sha512-")) ||
    (length === 71 && text.startsWith("sha384-")) ||
    (length === 51 && text.startsWith("sha256-"));
  if (!opens) return false;
  let end = length;
  while (end > length - 2 && text.charCodeAt(end - 1) === PADDING) end--;
  return reader.countOthers(text, OPENING_LENGTH, end, BASE64) === 0;
}
