// Getting an object out of what a module exports, and seeing that it suits its role.
import type { PluginContext } from "@hushlog/logger";
import type { Role } from "../catalog/kinds.js";

/** A class is constructed, a function is a factory, and any other value is used as it is. */
export function productOfExport(
  exported: unknown,
  role: Role,
  args: object,
  context: PluginContext,
): unknown {
  if (typeof exported !== "function") return exported;
  if (isClass(exported, role)) return Reflect.construct(exported, [args]);
  try {
    return exported(args, context);
  } catch (fault) {
    throw withFactoryHint(fault, role);
  }
}

export function expectProduct(product: unknown, role: Role): unknown {
  const { method, noun } = role;
  const members = Object(product);
  if (typeof members.then === "function") {
    members.then(undefined, () => {});
    throw new TypeError(`It gave a promise, but configuration is read synchronously. Return ${noun} itself.`);
  }
  const isLimit =
    method === "tryDestructure" && Object.keys(members).some((key) => key.startsWith("maximum"));
  if (method === undefined ? product !== undefined : isLimit || typeof members[method] === "function")
    return product;
  throw new TypeError(
    `It did not give ${productShape(role)}. A function is called once, with Args, and must return one.`,
  );
}

/** This is how a function fails that was written to be called with each event or text. */
function withFactoryHint(fault: unknown, role: Role): unknown {
  const { name, message } = Object(fault) as Partial<Error>;
  const isMisuse = name === "TypeError" && /is not a function|^Cannot (?:read|convert)/.test(String(message));
  return isMisuse
    ? new TypeError(
        `${message}. A function is called once, with Args, and must return ${productShape(role)}.`,
      )
    : fault;
}

function productShape({ method, noun }: Role): string {
  return method === undefined ? noun : `${noun}, which is an object with a method named ${method}`;
}

function isClass(callable: object, { method }: Role): boolean {
  const prototype = Object.getOwnPropertyDescriptor(callable, "prototype");
  // A class's `prototype` is read-only. One that was compiled to a function has its methods there.
  if (prototype === undefined) return false;
  return !prototype.writable || (method ?? "") in prototype.value || Object.keys(prototype.value).length > 0;
}
