import { endOfGap, endOfJsonValue, jsonScalars } from "@hushlog/masking/internal";

/**
 * Removes each member called `name` from valid JSON, at any depth. It edits the text, because parsing
 * and writing it again would round long numbers and reorder keys.
 */
export function withoutMembers(json: string, name: string): string {
  let result = "";
  let copiedTo = 0;
  for (const { start, end, isKey } of jsonScalars(json)) {
    if (!isKey || start < copiedTo || JSON.parse(json.slice(start, end)) !== name) continue;
    result += json.slice(copiedTo, start);
    copiedTo = endOfJsonValue(json, endOfGap(json, end));
    // The member takes one comma with it: the next, or for the last member the one before.
    const comma = /^\s*,/.exec(json.slice(copiedTo));
    if (comma === null) result = result.trimEnd().replace(/,$/, "");
    else copiedTo += comma[0].length;
  }
  return result + json.slice(copiedTo);
}
