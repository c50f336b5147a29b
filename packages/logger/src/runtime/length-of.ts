/**
 * V8 has many kinds of string, and where `.length` has met five of them it is looked up by name each time.
 * Joining tells the compiler that this is a string, and costs nothing.
 */
export function lengthOf(text: string): number {
  return (text + "").length;
}
