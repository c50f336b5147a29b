import { SelfLog } from "@hushlog/logger";
import { kindOf } from "@hushlog/logger/internal/capture";
import { describeFault } from "@hushlog/logger/internal/runtime";
import { MaskedText } from "@hushlog/logger/internal/values";
import { markSensitive } from "../isolation/mark.js";
import type { Declaration } from "./registry.js";

export const REDACTED = "***REDACTED***";

/** What an annotation does to its member. Of two rules of one kind on a member, the later holds. */
export interface MemberRule {
  readonly kind: symbol;
  readonly presence?: "omitted" | "opted-in" | "isolated";
  readonly censor?: (value: unknown) => unknown;
}

interface MemberTreatment {
  readonly rules: Map<symbol, MemberRule>;
  readonly presences: Set<MemberRule["presence"]>;
  readonly read: Declaration["read"];
}

export interface MemberPlan {
  readonly treatments: ReadonlyMap<string, MemberTreatment>;
  readonly isOptIn: boolean;
}

export function planMembers(declarations: readonly Declaration[]): MemberPlan {
  const treatments = new Map<string, MemberTreatment>();
  for (const { member, rule, read } of declarations) {
    const treatment = treatments.get(member) ?? { rules: new Map(), presences: new Set(), read };
    treatment.rules.set(rule.kind, rule);
    treatment.presences.add(rule.presence);
    treatments.set(member, treatment);
  }
  return { treatments, isOptIn: declarations.some(({ rule }) => rule.presence === "opted-in") };
}

/** What every error is logged with, though they are not among its keys. Opting in does not drop the first two. */
const ERROR_TEXTS = ["message", "stack"];
const ERROR_MEMBERS = [...ERROR_TEXTS, "cause", "errors"];

/** The own members of `instance` and its annotated getters, as far as the plan shows them. */
export function membersOf(instance: object, plan: MemberPlan): Record<string, unknown> {
  const isError = kindOf(instance) === "error";
  const names = new Set(Object.keys(instance));
  if (isError) for (const name of ERROR_MEMBERS) if (name in instance) names.add(name);
  for (const [name, { read }] of plan.treatments) {
    if (read !== undefined || name in instance) names.add(name);
    // An accessor's value usually lies in a field of this name, where it would be shown whole.
    if (!Object.hasOwn(instance, name) && !plan.treatments.has(`_${name}`)) names.delete(`_${name}`);
  }
  const members: [string, unknown][] = [];
  for (const name of names) {
    const treatment = plan.treatments.get(name);
    const isRequired = isError && ERROR_TEXTS.includes(name);
    if (treatment?.presences.has("omitted")) {
      if (isRequired) members.push([name, new MaskedText(REDACTED)]);
    } else if (!plan.isOptIn || isRequired || treatment?.presences.has("opted-in")) {
      members.push([name, treatedValue(instance, name, treatment)]);
    }
  }
  return Object.fromEntries(members);
}

function treatedValue(instance: object, name: string, treatment: MemberTreatment | undefined): unknown {
  try {
    let value = treatment?.read ? treatment.read(instance) : (instance as Record<string, unknown>)[name];
    if (treatment === undefined) return value;
    for (const { censor } of treatment.rules.values()) if (censor !== undefined) value = censor(value);
    return treatment.presences.has("isolated") ? markSensitive(value) : value;
  } catch (fault) {
    SelfLog.write(`A member of an annotated class could not be read or censored: ${describeFault(fault)}`);
    return new MaskedText(REDACTED);
  }
}
