import type { Class } from "@hushlog/logger/internal/capture";
import type { MemberRule } from "./members.js";
import { attach, newDeclaration } from "./registry.js";

/** Marks a member: a standard decorator, a legacy one (`experimentalDecorators`), or a value for `annotate`. */
export interface Annotation {
  (
    value: unknown,
    context: ClassFieldDecoratorContext | ClassGetterDecoratorContext | ClassAccessorDecoratorContext,
  ): void;
  (prototype: object, member: string | symbol, descriptor?: PropertyDescriptor): void;
}

/** Makes annotations from options. Without options it needs no call: `@NotLogged` is `@NotLogged()`. */
export type AnnotationKind<Options = never> = Annotation & ((options?: Options) => Annotation);

/** The annotations of a class, by member. */
export type Annotations<Instance> = {
  readonly [Member in keyof Instance | (string & {})]?: Annotation | readonly Annotation[];
};

// A registered symbol, so that each loaded copy understands the annotations of the others.
const RULE = Symbol.for("hushlog.memberRule");

/** The rule behind an annotation, or behind a kind with its default options. */
export function ruleOf(annotation: unknown): MemberRule | undefined {
  return (annotation as Record<symbol, (() => MemberRule) | undefined> | undefined)?.[RULE]?.();
}

export function annotationKind<Options>(
  name: string,
  makeRule: (options: Options | undefined) => MemberRule,
): AnnotationKind<Options> {
  const kind = (...args: unknown[]): Annotation | undefined => {
    // A decorator gets two arguments or more, but for a legacy class decorator, which gets the class.
    if (args.length > 1 || typeof args[0] === "function")
      return void decorate(name, makeRule(undefined), args);
    const rule = makeRule(args[0] as Options | undefined);
    return Object.assign((...call: unknown[]) => decorate(name, rule, call), { [RULE]: () => rule });
  };
  return Object.assign(kind, { [RULE]: () => makeRule(undefined) }) as AnnotationKind<Options>;
}

/** Annotates members without decorators: for plain JavaScript, and for classes that you don't own. */
export function annotate<Instance extends object>(
  type: Class<Instance>,
  annotations: Annotations<NoInfer<Instance>>,
): void {
  const prototype: unknown = typeof type === "function" ? type.prototype : undefined;
  if (typeof prototype !== "object" || prototype === null || Object.getPrototypeOf(prototype) === null) {
    throw new TypeError("annotate needs a class. For plain objects, use MaskProperties.");
  }
  const declarations = Object.entries(annotations).flatMap(([member, listed]) =>
    [listed].flat().map((annotation) => {
      const rule = ruleOf(annotation);
      if (rule !== undefined) return newDeclaration(member, rule);
      throw new TypeError(`annotate: ${type.name}.${member} needs an annotation, such as Redacted().`);
    }),
  );
  for (const declaration of declarations) attach(prototype, declaration);
}

function decorate(name: string, rule: MemberRule, [target, key, descriptor]: readonly unknown[]): void {
  if (typeof key === "object" && key !== null) {
    decorateStandard(name, rule, key as DecoratorContext);
  } else if (typeof descriptor === "number") {
    throw new TypeError(`@${name} cannot mark a parameter. Declare the field, or use annotate().`);
  } else if (
    typeof target === "function" ||
    typeof (descriptor as PropertyDescriptor)?.value === "function"
  ) {
    throw misplaced(name);
  } else if (typeof key === "string") {
    attach(target as object, newDeclaration(key, rule));
  }
}

/** A standard member decorator is not told its class, so it learns the class from each new instance. */
function decorateStandard(name: string, rule: MemberRule, context: DecoratorContext): void {
  if (context.kind === "class" || context.kind === "method" || context.static) throw misplaced(name);
  if (typeof context.name !== "string") return;
  const read = context.private && "get" in context.access ? context.access.get : undefined;
  const declaration = newDeclaration(context.name, rule, read);
  context.addInitializer(function () {
    attach(Object.getPrototypeOf(this), declaration);
  });
}

function misplaced(name: string): TypeError {
  return new TypeError(
    `@${name} marks a field or a getter of an instance, not a class, method or static member.`,
  );
}
