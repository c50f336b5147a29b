import { LOGGED_MEMBERS } from "@hushlog/logger/internal/capture";
import { sharedState } from "@hushlog/logger/internal/runtime";
import { type MemberPlan, type MemberRule, membersOf, planMembers } from "./members.js";

/** One annotation on one member. */
export interface Declaration {
  readonly member: string;
  readonly rule: MemberRule;
  /** Counts up as annotations are written, which for standard decorators is long before they are attached. */
  readonly order: number;
  /** Reads a `#private` member. */
  readonly read?: ((instance: object) => unknown) | undefined;
}

interface Registry {
  readonly declarations: WeakMap<object, Set<Declaration>>;
  plans: WeakMap<object, MemberPlan>;
  count: number;
}

const registry = sharedState<Registry>("annotations", () => ({
  declarations: new WeakMap(),
  plans: new WeakMap(),
  count: 0,
}));

export function newDeclaration(member: string, rule: MemberRule, read?: Declaration["read"]): Declaration {
  return { member, rule, read, order: registry.count++ };
}

/** Makes a declaration hold for whatever inherits from `prototype`. Cheap when it does already. */
export function attach(prototype: object, declaration: Declaration): void {
  let declarations = registry.declarations.get(prototype);
  if (declarations?.has(declaration)) return;
  if (declarations === undefined) {
    Object.defineProperty(prototype, LOGGED_MEMBERS, { value: loggedMembers, configurable: true });
    declarations = new Set();
    registry.declarations.set(prototype, declarations);
  }
  declarations.add(declaration);
  // Any subclass may have planned without it.
  registry.plans = new WeakMap();
}

/** All that applies to `instance`, the base class's first. */
export function declarationsOf(instance: object): Declaration[] {
  const prototype: object | null = Object.getPrototypeOf(instance);
  if (prototype === null) return [];
  const own = [...(registry.declarations.get(prototype) ?? [])].sort((a, b) => a.order - b.order);
  return [...declarationsOf(prototype), ...own];
}

function loggedMembers(this: object): Record<string, unknown> {
  const prototype: object = Object.getPrototypeOf(this);
  let plan = registry.plans.get(prototype);
  if (plan === undefined) {
    plan = planMembers(declarationsOf(this));
    registry.plans.set(prototype, plan);
  }
  return membersOf(this, plan);
}
