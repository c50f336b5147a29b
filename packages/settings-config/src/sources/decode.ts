/** A file's text, in whichever encoding an editor or a shell saved it. */
export function decodeText(bytes: Buffer): { text: string; isGuess: boolean } {
  // JSON starts with an ASCII character, so without a byte order mark a zero byte tells the order.
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0);
  let text: string;
  if (isLittleEndian) text = bytes.toString("utf16le");
  else if (isBigEndian) text = swapPairs(bytes).toString("utf16le");
  else text = bytes.toString("utf8");

  const isGuess =
    !isLittleEndian && !isBigEndian && text.includes("\ufffd") && !Buffer.from(text).equals(bytes);
  if (isGuess) text = decodeWindows1252(bytes);
  return { text: text.replace(/^\ufeff+/, ""), isGuess };
}

function swapPairs(bytes: Buffer): Buffer {
  return Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16();
}

function decodeWindows1252(bytes: Buffer): string {
  // Without `stream`, some versions of Node take a shortcut that reads Latin-1 instead.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}
