/** The source of a pattern for a JSON string literal. */
export const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;

const SCALAR = /"[^"\\]*(?:\\.[^"\\]*)*"?|[^\s,\]}]*/y;
const STRING_OR_BRACKET = new RegExp(String.raw`${STRING}|[{}[\]]`, "g");

/** The offset after the JSON value at `start`, or the end of a text that is cut off. */
export function endOfValue(text: string, start: number): number {
  if (text[start] !== "{" && text[start] !== "[") {
    SCALAR.lastIndex = start;
    return SCALAR.test(text) ? SCALAR.lastIndex : start;
  }
  let depth = 0;
  STRING_OR_BRACKET.lastIndex = start;
  for (let token = STRING_OR_BRACKET.exec(text); token !== null; token = STRING_OR_BRACKET.exec(text)) {
    if (token[0] === "{" || token[0] === "[") depth++;
    else if ((token[0] === "}" || token[0] === "]") && --depth === 0) return token.index + 1;
  }
  return text.length;
}
