import { type Scope, SelfLog } from "@hushlog/logger";
import { holdInFlow } from "@hushlog/logger/internal/context";
import { createScope, detached, reportOnce, sharedState } from "@hushlog/logger/internal/runtime";
import { learnableParts } from "./learnable.js";
import { PROCESS, ValueSet } from "./value-set.js";

/** What `registerSecret` was given, by any copy of this package. */
export function registeredSecrets(): ValueSet {
  return sharedState("knownSecrets", () => new ValueSet(PROCESS));
}

/**
 * Hides a value wherever it turns up, in the whole process, until the scope is disposed. A plain word, a
 * value under 8 characters and `undefined` are passed over.
 */
export function registerSecret(value: string | undefined): Scope {
  if (value != null && !isText(value))
    throw new TypeError(`registerSecret needs a string, not a value of type ${typeof value}.`);
  return register(partsOf(value, "registerSecret"));
}

/** Like `registerSecret`, for the current asynchronous flow alone. It never throws. */
export function pushSecret(value: string | undefined): Scope {
  const parts = partsOf(value, "pushSecret");
  if (parts.length === 0) return createScope(() => {});
  // Where flows cannot be told apart, hiding it in all of them is the safe side.
  return holdInFlow(parts) ?? register(parts);
}

function register(parts: readonly string[]): Scope {
  const secrets = registeredSecrets();
  const kept = parts.filter((part) => secrets.add(part));
  if (kept.length < parts.length) {
    reportOnce(
      `A secret was not registered and will not be hidden: at most ${PROCESS.mostValues} values and ${PROCESS.mostCharacters} characters are kept. Dispose the scopes of those that are no longer in use.`,
    );
  }
  return createScope(() => {
    for (const part of kept.splice(0)) secrets.remove(part);
  });
}

function isText(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint";
}

function partsOf(value: unknown, caller: string): string[] {
  // Detached, or a token that was cut from a long response would keep all of it alive.
  const parts = isText(value) ? learnableParts(detached(String(value))) : [];
  if (parts.length === 0)
    SelfLog.write(`${caller} passed over a value that is short, a plain word or no string.`);
  return parts;
}
