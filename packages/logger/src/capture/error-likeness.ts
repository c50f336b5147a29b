import { classify, kindOf } from "./classify.js";
import { readMember } from "./summaries.js";

const ERROR_CLASS = /(?:Error|Exception)$/;

/** An `Error`, or an instance that stands for one: its class is named like one, or it has a message and a stack. */
export function looksLikeError(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind !== "instance") return kind === "error";
  return ERROR_CLASS.test(classify(value as object).name ?? "") || hasMessageAndStack(value as object);
}

/** Also takes an error that has been turned into a plain object, as one that crossed a queue has. */
export function isErrorData(value: unknown): boolean {
  return kindOf(value) === "plain" ? hasMessageAndStack(value as object) : looksLikeError(value);
}

function hasMessageAndStack(value: object): boolean {
  return typeof readMember(value, "stack") === "string" && typeof readMember(value, "message") === "string";
}
