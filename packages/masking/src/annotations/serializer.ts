import { kindOf } from "@hushlog/logger/internal/capture";
import { stringOf, type Value } from "@hushlog/logger/internal/values";
import { type Annotation, ruleOf } from "./annotation.js";
import { membersOf, planMembers } from "./members.js";
import { declarationsOf } from "./registry.js";

/** Options of `stringifyCensored`. */
export interface CensoringOptions {
  /** The kinds of annotation to apply, such as `[LargeData]`. All of them, unless given. */
  readonly only?: readonly Annotation[] | undefined;
  /** The indentation, as for `JSON.stringify`. */
  readonly space?: string | number | undefined;
}

/** `JSON.stringify` with annotations applied, at any depth. It does no other masking. */
export function stringifyCensored(value: unknown, { only, space }: CensoringOptions = {}): string {
  const kinds = only?.map((annotation) => {
    const rule = ruleOf(annotation);
    if (rule !== undefined) return rule.kind;
    throw new TypeError("stringifyCensored: `only` lists kinds of annotation, such as Redacted.");
  });
  // One copy for each instance, so that `JSON.stringify` still sees a cycle as one.
  const copies = new Map<object, object | undefined>();
  const censoredCopy = (candidate: unknown): object | undefined => {
    if (typeof candidate !== "object" || candidate === null) return undefined;
    if (!copies.has(candidate)) {
      const chosen = declarationsOf(candidate).filter(({ rule }) => kinds?.includes(rule.kind) ?? true);
      copies.set(candidate, chosen.length === 0 ? undefined : membersOf(candidate, planMembers(chosen)));
    }
    return copies.get(candidate);
  };
  return JSON.stringify(
    value,
    function (this: Record<string, unknown>, key: string, afterToJson: unknown) {
      if (kindOf(afterToJson) === "captured") return stringOf(afterToJson as Value);
      return censoredCopy(this[key]) ?? censoredCopy(afterToJson) ?? afterToJson;
    },
    space,
  );
}
