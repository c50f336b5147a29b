/** A string's length, 0 for a number or a truth value, and -1 for anything that takes a closer look to capture. */
export function plainSizeOf(value: unknown): number {
  if (typeof value === "string") return value.length;
  return typeof value === "number" || typeof value === "boolean" ? 0 : -1;
}
