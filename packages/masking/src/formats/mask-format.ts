/** Applies a mask format to a value. */
export type MaskFormat = (value: string) => string | null;

const COUNTED = /^(?:L(\d\d?))?(?:\*(\d\d?)?)?(?:R(\d\d?))?$/;
const PICTURED = /^(#{0,10})(\*{1,10})(#{0,10})$/;
/** Without a count of stars, the whole result is at most this long. */
const USUAL_WIDTH = 16;
const SHORTEST_DOMAIN = 5;

/** Throws when `format` is not one. */
export function parseMaskFormat(format: string): MaskFormat {
  const body = typeof format === "string" ? (/^\{0:(.*)\}$/s.exec(format)?.[1] ?? format) : "";
  if (body === "null") return () => null;
  const apply = fixedText(body) ?? (body.endsWith("@") ? keepingDomain(body.slice(0, -1)) : starring(body));
  if (apply !== undefined) return (value) => (value === "" ? "" : apply(value));
  throw new SyntaxError(
    `${JSON.stringify(format)} is not a mask format. Use one such as "*", "L4*R4", "##***##", "L2@", "REDACTED", "EMPTY", "null" or "REPLACEMENT=text".`,
  );
}

/**
 * Masks `value` as `format` says: `mask("4000056655665556", "L4*R4")` is `4000********5556`.
 * The format `null` gives null. Throws when `format` is not a mask format.
 */
export function mask(value: string, format: string): string | null {
  const apply = parseMaskFormat(format);
  return value === null || value === undefined ? null : apply(String(value));
}

function fixedText(format: string): MaskFormat | undefined {
  if (format === "EMPTY") return () => "";
  if (format === "REDACTED") return () => format;
  return format.startsWith("REPLACEMENT=") ? () => format.slice("REPLACEMENT=".length) : undefined;
}

function keepingDomain(format: string): MaskFormat | undefined {
  const star = starring(format);
  if (star === undefined) return undefined;
  return (value) => {
    const atSign = value.lastIndexOf("@");
    const hasDomain = atSign > 0 && value.length - atSign > SHORTEST_DOMAIN;
    return hasDomain ? star(value.slice(0, atSign)) + value.slice(atSign) : star(value);
  };
}

function starring(format: string): ((value: string) => string) | undefined {
  const counts =
    COUNTED.exec(format)?.map((count) => Number(count ?? 0)) ??
    PICTURED.exec(format)?.map((run) => run.length);
  if (format === "" || counts === undefined) return undefined;
  const [, first, stars, last] = counts;
  return (value) => {
    const characters = charactersOf(value);
    const [left, right] = first + last < characters.length ? [first, last] : [0, 0];
    const hidden = Math.min(
      characters.length - left - right,
      stars || Math.max(1, USUAL_WIDTH - left - right),
    );
    return showEnds(characters, left, "*".repeat(hidden), right);
  };
}

/** By code point where that matters, so that a mask never splits a surrogate pair. */
export function charactersOf(text: string): string | string[] {
  return /[\ud800-\udbff]/.test(text) ? [...text] : text;
}

/** The first `left` characters, `middle`, and the last `right`. */
export function showEnds(characters: string | string[], left: number, middle: string, right: number): string {
  return [...characters.slice(0, left), middle, ...characters.slice(characters.length - right)].join("");
}
