import { ReportableError } from "./self-log.js";

/** The modules of Node that code for every runtime asks for. */
interface Builtins {
  "node:async_hooks": typeof import("node:async_hooks");
  "node:buffer": typeof import("node:buffer");
  "node:crypto": typeof import("node:crypto");
  "node:diagnostics_channel": typeof import("node:diagnostics_channel");
  "node:dgram": typeof import("node:dgram");
  "node:fs": typeof import("node:fs");
  "node:net": typeof import("node:net");
  "node:os": typeof import("node:os");
  "node:path": typeof import("node:path");
  "node:timers": typeof import("node:timers");
  "node:tty": typeof import("node:tty");
  "node:util": typeof import("node:util");
  "node:worker_threads": typeof import("node:worker_threads");
}

// Through `globalThis`, so that a bundler neither adds a polyfill nor warns of a Node API.
const anyProcess = (globalThis as { process?: Partial<NodeJS.Process> }).process;

// Next.js's edge runtime has a `process` whose methods all throw, and no `versions`.
const hasBuiltins = anyProcess?.versions?.node !== undefined && anyProcess.getBuiltinModule !== undefined;

export const isWorkerd: boolean = "WebSocketPair" in globalThis;

/** The process on Node, Bun and Deno. Undefined where there are no files, streams or exit, which workerd only mimics. */
export const nodeProcess: NodeJS.Process | undefined =
  hasBuiltins && !isWorkerd ? (anyProcess as NodeJS.Process) : undefined;

/** In place of `import … from "node:…"`. Undefined where the runtime lacks the module. */
export function builtin<Id extends keyof Builtins>(id: Id): Builtins[Id] | undefined {
  const isReal = nodeProcess !== undefined || (hasBuiltins && /async_hooks|crypto|diagnostics|path/.test(id));
  return isReal ? (anyProcess?.getBuiltinModule?.(id) as Builtins[Id] | undefined) : undefined;
}

/** For set-up code that cannot do without a module: throws an error that names `feature`. */
export function neededBuiltin<Id extends keyof Builtins>(id: Id, feature: string): Builtins[Id] {
  const found = builtin(id);
  if (found === undefined) throw unsupported(feature, id);
  return found;
}

export function unsupported(feature: string, need: string): Error {
  return new ReportableError(`${feature} needs ${need}, which this runtime lacks. See docs/runtimes.md.`);
}

/** In place of `process.env`. Empty where the runtime has none. */
export function environment(): Readonly<Record<string, string | undefined>> {
  return anyProcess?.env ?? {};
}
