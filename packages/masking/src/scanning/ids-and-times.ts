// UUIDs and timestamps are the commonest values that never repeat, and their digits keep the automaton at its
// slowest. No detector finds anything in one that stands alone, so their form is all that is checked.

const DASH = 0x2d;
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,7})?(?:Z|[+-]\d\d:\d\d)$/;
const SHORTEST = "2000-01-01T00:00:00Z".length;
const UUID_LENGTH = 36;

/** By character code: 1 for a hex digit, 2 for a dash. */
const CLASSES = new Uint8Array(0x80).fill(1, 0x30, 0x3a).fill(1, 0x41, 0x47).fill(1, 0x61, 0x67);
CLASSES[DASH] = 2;
const UUID_CLASSES = new Uint8Array(UUID_LENGTH).fill(1);
for (const at of [8, 13, 18, 23]) UUID_CLASSES[at] = 2;

export function isIdOrTime(text: string): boolean {
  if (text.length < SHORTEST || text.length > UUID_LENGTH) return false;
  return text.charCodeAt(4) === DASH ? TIMESTAMP.test(text) : isUuid(text);
}

/** A pattern would branch on each random digit or letter, and take three times as long. */
export function isUuid(text: string): boolean {
  if (text.length !== UUID_LENGTH || text.charCodeAt(8) !== DASH) return false;
  let misfits = 0;
  for (let at = 0; at < UUID_LENGTH; at++) {
    const code = text.charCodeAt(at);
    misfits |= (code >> 7) | (CLASSES[code & 0x7f] ^ UUID_CLASSES[at]);
  }
  return misfits === 0;
}
