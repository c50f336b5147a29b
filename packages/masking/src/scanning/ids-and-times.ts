// UUIDs and timestamps are the commonest values that never repeat, and their digits keep the automaton at its
// slowest. No detector finds anything in one that stands alone, so their form is all that is checked.
import { type AlphabetReader, BY_CHARACTER, HEX } from "./alphabets.js";

const DASH = 0x2d;
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,7})?(?:Z|[+-]\d\d:\d\d)$/;
const SHORTEST = "2000-01-01T00:00:00Z".length;
const UUID_LENGTH = 36;

export function isIdOrTime(text: string, reader: AlphabetReader = BY_CHARACTER): boolean {
  if (text.length < SHORTEST || text.length > UUID_LENGTH) return false;
  return text.charCodeAt(4) === DASH ? TIMESTAMP.test(text) : isUuid(text, reader);
}

export function isUuid(text: string, reader: AlphabetReader = BY_CHARACTER): boolean {
  if (text.length !== UUID_LENGTH) return false;
  for (let at = 8; at <= 23; at += 5) if (text.charCodeAt(at) !== DASH) return false;
  return reader.countOthers(text, 0, UUID_LENGTH, HEX) === 4;
}
