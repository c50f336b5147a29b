import { byTransforming, type DestructuringPolicy } from "@hushlog/logger";
import {
  type Annotated,
  type Class,
  DEFAULT_CAPTURE,
  kindOf,
  LOGGED_MEMBERS,
  Snapshot,
} from "@hushlog/logger/internal/capture";
import { markSensitive } from "./mark.js";

type MemberName<Instance> = (keyof Instance & string) | (string & {});

/** Marks each instance of `type` as sensitive: its members or, with `stringify`, its `toString()`. */
export function asSensitive(type: Class<object>, options: { stringify?: boolean } = {}): DestructuringPolicy {
  return isolatingPolicy("asSensitive", type, (value) => {
    if (options.stringify && !(LOGGED_MEMBERS in value)) return markSensitive(String(value));
    return markSensitive(copyOf(value, (member) => member));
  });
}

/** Logs what `transform` returns in place of each instance of `type`, marked as sensitive. */
export function asSensitiveByTransforming<Instance extends object>(
  type: Class<Instance>,
  transform: (value: Instance) => unknown,
): DestructuringPolicy {
  if (typeof transform !== "function") throw new TypeError("asSensitiveByTransforming needs a function.");
  // A transformation reads members directly, past their annotations, which therefore win.
  return isolatingPolicy("asSensitiveByTransforming", type, (value) =>
    markSensitive(LOGGED_MEMBERS in value ? copyOf(value, (member) => member) : transform(value)),
  );
}

/** Marks these members of `type` as sensitive. */
export function hasSensitiveProperties<Instance extends object>(
  type: Class<Instance>,
  ...properties: MemberName<Instance>[]
): DestructuringPolicy {
  return memberPolicy("hasSensitiveProperties", type, properties, true);
}

/** Marks all members of `type` but these as sensitive. */
export function hasNonSensitiveProperties<Instance extends object>(
  type: Class<Instance>,
  ...properties: MemberName<Instance>[]
): DestructuringPolicy {
  return memberPolicy("hasNonSensitiveProperties", type, properties, false);
}

function memberPolicy(
  factory: string,
  type: Class<object>,
  properties: readonly string[],
  areSensitive: boolean,
): DestructuringPolicy {
  const listed = properties.flat();
  if (listed.some((name) => typeof name !== "string")) throw new TypeError(`${factory} needs member names.`);
  // In any letter case, as a .NET file spells them; `_name` is the field behind an accessor.
  const spelling = (name: string): string => name.toLowerCase().replace(/^_/, "");
  const names = new Set(listed.map(spelling));
  return isolatingPolicy(factory, type, (value) =>
    copyOf(value, (member, name) =>
      names.has(spelling(name)) === areSensitive ? markSensitive(member) : member,
    ),
  );
}

function isolatingPolicy<Instance extends object>(
  factory: string,
  type: Class<Instance>,
  transform: (value: Instance) => unknown,
): DestructuringPolicy {
  if (typeof type !== "function") throw new TypeError(`${factory} needs a class.`);
  return Object.assign(byTransforming(type, transform), { appliesAnnotations: true });
}

/** What capture would take from `value`, in an object that the policy does not match a second time. */
function copyOf(value: object, mapMember: (member: unknown, name: string) => unknown): unknown {
  const source: unknown = (value as Annotated)[LOGGED_MEMBERS]?.() ?? jsonOf(value);
  const kind = kindOf(source);
  if (kind !== "plain" && kind !== "instance" && kind !== "error") {
    return mapMember(new Snapshot(DEFAULT_CAPTURE).capture(source, "destructure"), "");
  }
  const members = source as Record<string, unknown>;
  const names = kind === "error" ? ["message", "stack", ...Object.keys(members)] : Object.keys(members);
  const copy = Object.fromEntries(names.map((name) => [name, mapMember(members[name], name)]));
  return Object.setPrototypeOf(copy, namesakeOf(value));
}

function jsonOf(value: { toJSON?: unknown }): unknown {
  return typeof value.toJSON === "function" && kindOf(value) === "instance" ? value.toJSON() : value;
}

const namesakes = new WeakMap<object, object>();

/** The prototype of an empty class with the name of `value`'s, which keeps the type tag. */
function namesakeOf(value: object): object {
  const prototype: object = Object.getPrototypeOf(value);
  let namesake = namesakes.get(prototype);
  if (namesake === undefined) {
    namesake = Object.defineProperty(class {}, "name", { value: prototype.constructor.name }).prototype;
    namesakes.set(prototype, namesake);
  }
  return namesake;
}
