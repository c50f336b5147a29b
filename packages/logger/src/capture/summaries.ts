import { Literal } from "../values/values.js";
import { annotatedMembers } from "./annotations.js";

/** Enough to tell which request, socket or file it was, without its buffers and its pool. */
const RESOURCE_FIELDS = [
  "method",
  "url",
  "host",
  "path",
  "statusCode",
  "status",
  "remoteAddress",
  "remotePort",
];

export const CIRCULAR = new Literal("[Circular]");
export const OVER_BUDGET = new Literal("[Truncated]");
export const UNREADABLE = new Literal("[Unreadable]");

export function summariseResource(resource: object): Record<string, unknown> {
  const summary: Record<string, unknown> = {};
  for (const field of RESOURCE_FIELDS) {
    const value = readMember(resource, field);
    if (typeof value === "number" || (typeof value === "string" && value !== "")) summary[field] = value;
  }
  return summary;
}

/** The bytes themselves are left out: masking cannot read them, and they may be a key. */
export function summariseBytes(bytes: { byteLength: number }, type: string | undefined): Literal {
  return new Literal(`[${type ?? "Binary"}: ${bytes.byteLength} bytes]`);
}

export function summariseFunction(name: unknown): Literal {
  return new Literal(typeof name === "string" && name !== "" ? `[Function: ${name}]` : "[Function]");
}

/** Headers and query parameters as a map; a repeated name gathers its values in a list. */
export function groupPairs(pairs: Iterable<[string, unknown]>): Map<string, unknown> {
  const groups = new Map<string, unknown[]>();
  for (const [name, value] of pairs) {
    if (!groups.get(name)?.push(value)) groups.set(name, [value]);
  }
  return new Map([...groups].map(([name, values]) => [name, values.length === 1 ? values[0] : values]));
}

/** A getter that throws costs one member, not the object. */
export function readMember(owner: object, key: PropertyKey): unknown {
  try {
    return (owner as Record<PropertyKey, unknown>)[key];
  } catch {
    return UNREADABLE;
  }
}

/** An object's own members, as far as its annotations show them; none where even listing them throws. */
export function entriesOf(owner: object): [string, unknown][] {
  try {
    const members = annotatedMembers(owner) ?? owner;
    return Object.keys(members).map((key) => [key, readMember(members, key)]);
  } catch {
    return [];
  }
}

/** A property's name, whatever plain JavaScript passed for it. */
export function nameOf(name: unknown): string {
  try {
    return String(name);
  } catch {
    return UNREADABLE.text;
  }
}
