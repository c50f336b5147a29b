import { isSequence, type Structure, type Value } from "@hushlog/logger/internal/values";
import { compareNumbers } from "../numbers/numeric-values.js";
import { foldCase } from "../patterns/fold-case.js";
import { tagged, textOf } from "./results.js";

/** Serilog's `=`. An object's class and the order of its members do not count; no two dictionaries are equal. */
export function areEqual(left: Value, right: Value, ignoreCase: boolean): boolean {
  const leftText = textOf(left);
  if (leftText !== undefined) {
    const rightText = textOf(right);
    return rightText !== undefined && isSameText(leftText, rightText, ignoreCase);
  }
  if (typeof left === "boolean" || left === null) return left === right;
  if (typeof left !== "object") return compareNumbers(left, right) === 0;
  if (isSequence(left)) {
    return (
      isSequence(right) &&
      left.length === right.length &&
      left.every((item, index) => areEqual(item, right[index], ignoreCase))
    );
  }
  if (left.kind === "structure") return haveEqualMembers(left, tagged(right, "structure"), ignoreCase);
  if (left.kind === "literal") return left.text === tagged(right, "literal")?.text;
  if (left.kind !== "instant") return compareNumbers(left, right) === 0;
  const other = tagged(right, "instant");
  // A `DateTime` never equals a `DateTimeOffset`.
  return left.time === other?.time && typeof left.offsetMinutes === typeof other.offsetMinutes;
}

export function isSameText(left: string, right: string, ignoreCase: boolean): boolean {
  return left === right || (ignoreCase && left.length === right.length && foldCase(left) === foldCase(right));
}

function haveEqualMembers(left: Structure, right: Structure | undefined, ignoreCase: boolean): boolean {
  if (left.values.length !== right?.values.length) return false;
  const members = new Map(right.entries());
  return left.entries().every(([key, value]) => {
    const other = members.get(key);
    return other !== undefined && areEqual(value, other, ignoreCase);
  });
}
