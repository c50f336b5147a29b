// The `integrity` of a package or a script. Its random letters spell a clue in one of eight.

/** By its length, how one opens. */
const OPENINGS: Readonly<Record<number, string>> = { 51: "sha256-", 71: "sha384-", 95: "sha512-" };
const OPENING_LENGTH = 7;

const IS_BASE64 = /* @__PURE__ */ Uint8Array.from({ length: 0x80 }, (_, code) =>
  Number(/[a-z\d+/]/i.test(String.fromCharCode(code))),
);

/** A pattern would branch on each random character, and take four times as long. */
export function isChecksum(text: string): boolean {
  const { length } = text;
  if (!(length === 95 || length === 71 || length === 51) || !text.startsWith(OPENINGS[length])) return false;
  let end = text.length;
  while (end > text.length - 2 && text.charCodeAt(end - 1) === 0x3d) end--;
  let fits = 1;
  let codes = 0;
  for (let at = OPENING_LENGTH; at < end; at++) {
    const code = text.charCodeAt(at);
    fits &= IS_BASE64[code & 0x7f];
    codes |= code;
  }
  return fits === 1 && codes < 0x80;
}
