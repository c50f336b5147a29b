import { isUuid } from "../scanning/ids-and-times.js";

// Where a name only hints at a secret, these say whether the value looks like one.

const WORDS = /^[a-z\u00c0-\uffff]{1,32}(?:[ _.,'/-]{1,2}[a-z\u00c0-\uffff]{1,32}){0,40}[.,:;!?]*$/i;
/** A URL, a path, a date, a quantity, a version, a placeholder or an algorithm. */
const DESCRIPTION =
  /^(?:[a-z][\w+.-]{0,20}:\/\/|(?:~|\.{0,2})\/[\w.@/-]*$|[a-z]:\\|\d{4}-\d\d-\d\d|[~^v]?\d[\d.,:/-]{0,11}[a-z%]{0,3}$|[$<{([]|(?:o?auth|sha|md|aes|[herp]s|argon|pbkdf|base|utf|ed|x|tls|v)-?\d{1,5}[a-z]{0,3}$)/i;
const FILE = /^[\w/.-]+\.[a-z]{2,4}(?::\d+)*$/i;
const LONGEST_JUDGED = 200;
export const SHORTEST_GENERATED = 16;

/** Words, as in prose or in a name such as `invalid_grant` or `NotFound`. */
export function isWordy(text: string): boolean {
  if (!WORDS.test(text)) return false;
  // Random letters change case far more often than words do.
  const humps = text.match(/[a-z][A-Z]/g)?.length ?? 0;
  if (humps * 6 > text.length + 2 || /[a-z][A-Z][a-z][A-Z]/.test(text)) return false;
  return !/[a-z]{24}|[b-df-hj-np-tv-xz]{7}/i.test(text);
}

/** Neither words nor anything else that explains itself. */
export function looksOpaque(text: string): boolean {
  const head = text.slice(0, LONGEST_JUDGED);
  if (head.length < 4 || !/[a-z\d]/i.test(head) || isWordy(head) || DESCRIPTION.test(head)) return false;
  // Without a dot, the pattern would go back over the whole of a token.
  return !(head.includes(".") && FILE.test(head));
}

/** Long and opaque, as a generated credential is, and unlike an id such as `ord-20481`. */
export function looksGenerated(text: string): boolean {
  const head = text.slice(0, LONGEST_JUDGED);
  if (head.length < SHORTEST_GENERATED || !/^[\w.~+/=%|:$-]+$/.test(head)) return false;
  const parts: string[] = head.match(/(?<![^_.:/-])[^_.:/-]{12,}/g) ?? [];
  return parts.some((part) => !/^\d+$/.test(part) && !isWordy(part)) && looksOpaque(head);
}

/** Whether `start` is at one of the groups of a UUID, whose digits can pass a checksum by chance. */
export function isInUuid(text: string, start: number): boolean {
  return [0, 9, 14, 19, 24].some(
    (offset) => start >= offset && isUuid(text.slice(start - offset, start - offset + 36)),
  );
}

/** Like `looksGenerated`, where a UUID is more likely to be an id. */
export function isGeneratedName(text: string): boolean {
  return looksGenerated(text) && !isUuid(text);
}
