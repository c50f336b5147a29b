import { endOfValue, STRING } from "../json-text.js";

/** A string, which a colon after it makes a key. */
const STRING_OR_KEY = new RegExp(String.raw`(${STRING})(\s*:\s*)?`, "g");

/**
 * Removes each member called `name` from valid JSON, at any depth. It edits the text, because parsing
 * and writing it again would round long numbers and reorder keys.
 */
export function withoutMembers(json: string, name: string): string {
  let result = "";
  let copiedTo = 0;
  for (const { 0: whole, 1: key, 2: colon, index } of json.matchAll(STRING_OR_KEY)) {
    if (colon === undefined || index < copiedTo || JSON.parse(key) !== name) continue;
    result += json.slice(copiedTo, index);
    copiedTo = endOfValue(json, index + whole.length);
    // The member takes one comma with it: the next, or for the last member the one before.
    const comma = /^\s*,/.exec(json.slice(copiedTo));
    if (comma === null) result = result.trimEnd().replace(/,$/, "");
    else copiedTo += comma[0].length;
  }
  return result + json.slice(copiedTo);
}
