import { environment, neededBuiltin } from "@hushlog/logger/internal/runtime";

export const DEFAULT_KEY_VARIABLE = "HUSHLOG_HASH_KEY";
const SHORTEST_KEY = 16;
const HASH = /^\*\*\*HASH-[\da-f]{16}\*\*\*$/;

/** Reads the key at once, so that a missing one stops the start and not a log call. */
export function keyedHash(variable: string): (text: string) => string {
  const { createHmac } = neededBuiltin("node:crypto", "A keyed hash");
  const key = environment()[variable] ?? "";
  if (key.length < SHORTEST_KEY) {
    throw new RangeError(
      `A keyed hash needs a key of at least ${SHORTEST_KEY} characters in the environment variable ${variable}.`,
    );
  }
  return (text) => `***HASH-${createHmac("sha256", key).update(text).digest("hex").slice(0, 16)}***`;
}

export function isKeyedHash(text: string): boolean {
  return text[0] === "*" && HASH.test(text);
}
