// Ids and codes such as `ord_pw7x` spell a clue now and then, but a key needs a separator before its value, and the
// shortest secret that a default operator knows by its shape is a social security number.
const LONGEST_NAME = "000-00-0000".length - 1;

/** By character code: 1 for what no name has. */
const IS_FOREIGN = Uint8Array.from({ length: 128 }, (_, code) => +!/[\w./-]/.test(String.fromCharCode(code)));

/** True only of a text in which no default operator finds anything. */
export function isShortName(text: string): boolean {
  const { length } = text;
  if (length > LONGEST_NAME) return false;
  let foreign = 0;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    foreign |= (code >> 7) | IS_FOREIGN[code & 127];
  }
  return foreign === 0;
}
