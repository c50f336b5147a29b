import { isSequence, type Value } from "./values.js";

/** A captured value as ordinary JavaScript data. A `Map` stays a `Map`; a URL is its text. */
export type PropertyValue =
  | string
  | number
  | boolean
  | bigint
  | null
  | Date
  | readonly PropertyValue[]
  | ReadonlyMap<PropertyValue, PropertyValue>
  | { readonly [key: string]: PropertyValue };

const TYPE_TAG = Symbol.for("hushlog.typeTag");

/** The name of the class that an object among an event's properties was captured from, if it had one. */
export function typeTagOf(value: unknown): string | undefined {
  return (value as { [TYPE_TAG]?: string } | null | undefined)?.[TYPE_TAG];
}

function withTypeTag(members: PropertyValue, typeTag: string | undefined): PropertyValue {
  return typeTag === undefined ? members : Object.defineProperty(members, TYPE_TAG, { value: typeTag });
}

/** Always a fresh copy, so that a reader cannot change an event. */
export function toPlainValue(value: Value): PropertyValue {
  if (typeof value !== "object" || value === null) return value;
  if (isSequence(value)) return value.map(toPlainValue);
  switch (value.kind) {
    case "structure":
      return withTypeTag(toPlainObject(value.shape.keys, value.values), value.typeTag);
    case "dictionary":
      return new Map(value.keys.map((key, index) => [toPlainValue(key), toPlainValue(value.values[index])]));
    case "instant":
      return new Date(value.time);
    case "decimal":
      return Number(value.text);
    default:
      return value.text;
  }
}

export function toPlainObject(
  keys: readonly string[],
  values: readonly Value[],
): Record<string, PropertyValue> {
  // `fromEntries` defines each key, so one named `__proto__` stays a key.
  return Object.fromEntries(keys.map((key, index) => [key, toPlainValue(values[index])]));
}
