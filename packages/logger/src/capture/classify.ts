import { MessageTemplate } from "../templates/message-template.js";
import { CAPTURED } from "../values/values.js";

export type ObjectKind =
  | "plain"
  | "instance"
  | "captured"
  | "template"
  | "error"
  | "date"
  | "map"
  | "set"
  | "pairs"
  | "literal"
  | "boxed"
  | "bytes"
  | "resource";

export interface ObjectClass {
  readonly kind: ObjectKind;
  readonly name: string | undefined;
}

interface Ancestry {
  readonly prototype: Record<PropertyKey, unknown>;
  /** The class names along the prototype chain, nearest first. */
  readonly names: readonly string[];
  readonly tag: unknown;
}

const tagged =
  (...tags: string[]) =>
  ({ tag }: Ancestry): boolean =>
    tags.includes(tag as string);

const derived =
  (method: string, ...classes: string[]) =>
  ({ prototype, names }: Ancestry): boolean =>
    method in prototype && classes.some((name) => names.includes(name));

// Judged by names and tags, not `instanceof`, so that values from another realm are known too.
const KINDS: readonly [ObjectKind, (ancestry: Ancestry) => boolean][] = [
  ["captured", ({ prototype }) => CAPTURED in prototype],
  ["template", ({ prototype }) => MessageTemplate.is(prototype)],
  ["error", derived("message", "Error", "ErrorEvent")],
  ["date", derived("getTime", "Date")],
  ["map", tagged("Map")],
  ["set", tagged("Set")],
  ["pairs", tagged("URLSearchParams", "Headers", "FormData")],
  ["literal", tagged("URL")],
  ["literal", derived("exec", "RegExp")],
  ["boxed", derived("valueOf", "String", "Number", "Boolean", "BigInt")],
  ["bytes", derived("byteLength", "TypedArray", "ArrayBuffer", "SharedArrayBuffer", "DataView")],
  ["resource", derived("on", "Stream", "Server", "Agent", "Dispatcher", "Http2Session", "ChildProcess")],
  ["resource", derived("on", "Http2ServerResponse", "WebSocket", "Worker", "FileHandle", "process")],
  ["resource", derived("hasRef", "Timeout", "Immediate")],
  [
    "resource",
    tagged("ReadableStream", "WritableStream", "Request", "Response", "Promise", "WeakMap", "WeakSet"),
  ],
  ["plain", ({ names }) => names.every((name) => name === "Object")],
];

const PLAIN: ObjectClass = { kind: "plain", name: undefined };
const LONGEST_PROTOTYPE_CHAIN = 64;
const classes = new WeakMap<object, ObjectClass>();

/** Not for arrays. Throws on a revoked proxy. */
export function classify(value: object): ObjectClass {
  // Most objects end here, and asking for a prototype is a call into V8's runtime.
  if (value.constructor === Object) return PLAIN;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return PLAIN;
  if (prototype !== latestPrototype) lookUp(prototype);
  return latestClass;
}

// One call asks about its error several times.
let latestPrototype: object | undefined;
let latestClass = PLAIN;

function lookUp(prototype: object): void {
  let known = classes.get(prototype);
  if (known === undefined) {
    known = classifyPrototype(prototype as Ancestry["prototype"]);
    classes.set(prototype, known);
  }
  latestPrototype = prototype;
  latestClass = known;
}

/** Like `classify`, for any value, and never throws. */
export function kindOf(value: unknown): ObjectKind | undefined {
  try {
    return typeof value === "object" && value !== null && !Array.isArray(value)
      ? classify(value).kind
      : undefined;
  } catch {
    return undefined;
  }
}

export function isError(value: unknown): boolean {
  return kindOf(value) === "error";
}

function classifyPrototype(prototype: Ancestry["prototype"]): ObjectClass {
  const names: string[] = [];
  let link: object | null = prototype;
  for (let length = 0; link !== null && length < LONGEST_PROTOTYPE_CHAIN; length++) {
    const type: unknown = Object.getOwnPropertyDescriptor(link, "constructor")?.value;
    if (typeof type === "function") names.push(typeof type.name === "string" ? type.name : "");
    link = Object.getPrototypeOf(link);
  }
  const ancestry = { prototype, names, tag: prototype[Symbol.toStringTag] };
  const kind = KINDS.find(([, matches]) => matches(ancestry))?.[0] ?? "instance";
  return kind === "plain" ? PLAIN : { kind, name: names[0] || undefined };
}
