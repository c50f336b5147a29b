import { textOfBytes } from "./bytes-as-text.js";
import { type ErrorParts, hiddenMember, isPart } from "./error-parts.js";
import { explainExchange } from "./http-errors.js";
import type { Snapshot } from "./snapshot.js";
import { readMember } from "./summaries.js";

export type Member = [key: string, value: unknown];

/** Worth reading even as getters, or when they are not enumerable. No other getter is run. */
const TELLING_MEMBERS = ["code", "status", "statusCode", "issues", "request", "response"];
const CODE_ALONE = ["code"];
/** Bytes under these keys are what a command or a server said. */
const OUTPUT_MEMBERS = ["stdout", "stderr", "body"];

/** What there is to log of an error beside `parts`. `own` is the error, or what stands for it. */
export function membersToLog(error: object, own: object, parts: ErrorParts, snapshot: Snapshot): Member[] {
  const members: Member[] = [];
  for (const key of Object.keys(own)) if (!isPart(key, parts)) members.push([key, readMember(own, key)]);
  // Annotations and policies have the last word on what is shown.
  if (own !== error) return members;
  for (const key of hasTellingMembers(error) ? TELLING_MEMBERS : CODE_ALONE) {
    const member = members.some((member) => member[0] === key) ? undefined : hiddenMember(error, key);
    if (member !== undefined) members.push([key, member]);
  }
  let hasExchange = false;
  for (const member of members) {
    const { 0: key, 1: value } = member;
    if (typeof value !== "object") continue;
    if (OUTPUT_MEMBERS.includes(key)) member[1] = textOfBytes(value, snapshot.settings) ?? value;
    hasExchange ||= key === "request" || key === "response";
  }
  return hasExchange ? explainExchange(members, snapshot) : members;
}

/** Beside `code`. V8 tests a name that is written out several times faster than one from a list. */
function hasTellingMembers(error: object): boolean {
  return (
    "status" in error ||
    "statusCode" in error ||
    "issues" in error ||
    "request" in error ||
    "response" in error
  );
}
