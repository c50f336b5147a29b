const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"\s*:?|[{}[\],]/g;

/**
 * Removes each member called `name` from valid JSON, at any depth. It edits the text, because parsing
 * and writing it again would round long numbers and reorder keys.
 */
export function withoutMembers(json: string, name: string): string {
  let result = "";
  let copiedTo = 0;
  /** How deep the scan is inside the member being removed. */
  let depth: number | undefined;
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (depth === undefined) {
      if (!token.endsWith(":") || JSON.parse(token.slice(0, -1)) !== name) continue;
      result += json.slice(copiedTo, index);
      depth = 0;
    } else if (depth === 0 && (token === "," || token === "}")) {
      // The member takes one comma with it: the next, or for the last member the one before.
      if (token === "}") result = result.trimEnd().replace(/,$/, "");
      copiedTo = token === "," ? index + 1 : index;
      depth = undefined;
    } else if (token === "{" || token === "[") {
      depth++;
    } else if (token === "}" || token === "]") {
      depth--;
    }
  }
  return result + json.slice(copiedTo);
}
