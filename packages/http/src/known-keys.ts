/** For set-up code: a misspelt option would be silently without effect, and may be one that hides data. */
export function checkKeys(options: unknown, known: readonly string[], owner: string): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner} must be an object.`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new TypeError(`"${unknown}" is not a key of ${owner}. Use ${known.join(", ")}.`);
  }
}
