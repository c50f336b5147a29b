// V8 makes a slice of a string a pointer into its parent. Whatever holds or caches a string from outside would
// so keep a whole request body alive for the sake of a few characters.

/** V8 copies a shorter slice by itself. */
const SHORTEST_SLICE = 13;
const LONGEST_INTERNED = 2048;

/** The same text in memory of its own. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : [text.slice(0, 1), text.slice(1)].join("");
}

/** Like `detached`, for a key that is looked up often: it is the very string of a literal, so they compare at once. */
export function interned(text: string): string {
  if (text.length < SHORTEST_SLICE || text.length > LONGEST_INTERNED) return detached(text);
  const holder = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
