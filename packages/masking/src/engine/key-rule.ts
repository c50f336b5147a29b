import { jsonText } from "@hushlog/logger/internal/rendering";
import { isScalar, stringOf, type Value } from "@hushlog/logger/internal/values";

/** What happens to the value under a key. */
export interface KeyRule {
  /**
   * The value to log, or undefined to leave it to the walk. The walk then offers the rule each item
   * of a list.
   */
  apply(value: Value): Value | undefined;
  /** The rule for the members of an object that `apply` left alone. */
  readonly members?: KeyRule | undefined;
  /** The rule for one member or item, where they differ. It stands in for `members`, and for this rule in a list. */
  readonly part?: ((key: string | number) => KeyRule | undefined) | undefined;
  /** It only keeps values, so any other rule for the same value goes first. */
  readonly goesLast?: true;
}

/** A rule that reaches every value inside an object, however deep. */
export function deepRule(apply: KeyRule["apply"]): KeyRule {
  const rule: { apply: KeyRule["apply"]; members?: KeyRule } = { apply };
  rule.members = rule;
  return rule;
}

/** `first`, and `second` where that leaves a value alone. */
export function either(first: KeyRule | undefined, second: KeyRule | undefined): KeyRule | undefined {
  if (first === undefined || second === undefined || first === second) return first ?? second;
  if (first.goesLast && !second.goesLast) return either(second, first);
  return {
    apply(value) {
      const masked = first.apply(value);
      return masked === undefined ? second.apply(value) : masked;
    },
    get members() {
      return either(first.members, second.members);
    },
    part: (first.part ?? second.part) && ((key) => either(partRule(first, key), partRule(second, key))),
  };
}

/** The rule for a member, by its key, or for an item, by its index, of a value that `rule` left alone. */
export function partRule(rule: KeyRule | undefined, key: string | number): KeyRule | undefined {
  return rule?.part ? rule.part(key) : typeof key === "number" ? rule : rule?.members;
}

export function isMasked(value: Value): boolean {
  return typeof value === "object" && (value as { kind?: string } | null)?.kind === "masked";
}

export function isNumeric(value: Value): boolean {
  return (
    typeof value === "number" ||
    typeof value === "bigint" ||
    (value as { kind?: string } | null)?.kind === "decimal"
  );
}

/** The text that a rule judges and masks. An object or a list is its JSON. */
export function textOf(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value !== "object" || value === null) return String(value);
  if (!isScalar(value)) return jsonText(value);
  return value.kind === "instant" ? new Date(value.time).toISOString() : (stringOf(value) ?? value.text);
}
