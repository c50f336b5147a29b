/** One step of a `SanitizingFormatter`. */
export interface SanitizingRule {
  /** Returns the text to write in place of `content`. */
  sanitize(content: string): string;
  /** Whether the whole value of a property of this name is hidden. */
  hides?(name: string): boolean;
}

export const HIDDEN = "[hidden]";

export const payloadRule: SanitizingRule = {
  sanitize(content) {
    const start = content.search(/payloads?(?![a-z])/i);
    return start < 0 ? content : `${content.slice(0, start)}payload: ${HIDDEN}`;
  },
  hides: (name) => /payloads?$/i.test(name),
};

export const accessTokenRule: SanitizingRule = {
  sanitize(content) {
    if (!/access_token/i.test(content)) return content;
    return hideTokenDocument(content).replace(
      /(access_token["'\\]*(?:\s*[=:>]|%3D)\s*)[^\s&]+/gi,
      `$1${HIDDEN}`,
    );
  },
  hides: (name) => /access_?token$/i.test(name),
};

/** From the first `{` to the last `}` around a token's name, or to the end of a document that is cut off. */
function hideTokenDocument(content: string): string {
  const start = content.indexOf("{");
  const name = start < 0 ? -1 : content.slice(start).search(/access_token/i);
  if (name < 0) return content;
  const end = content.lastIndexOf("}");
  return content.slice(0, start) + HIDDEN + (end > start + name ? content.slice(end + 1) : "");
}

/** Hides all that follows the word "payload", and access tokens with the JSON that holds them. */
export const defaultSanitizingRules: readonly SanitizingRule[] = Object.freeze([
  payloadRule,
  accessTokenRule,
]);
