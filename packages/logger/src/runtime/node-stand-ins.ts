// For code that was written for Node alone. In the ES modules, the build leads its `node:` imports, `process`
// and `Buffer` here, so that it loads on any runtime and names what is missing only when it is used.
import { builtin, environment, nodeProcess, unsupported } from "./host.js";

const PART = "This part of hushlog";

/** Stands in for a function or a class. */
export function missing(need: string): () => never {
  return function refuse() {
    throw unsupported(PART, need);
  };
}

/** What `import { name } from id` would give. */
export function builtinMember(id: string, name: string): unknown {
  const found = builtin(id as "node:fs") as Record<string, unknown> | undefined;
  return (name === "default" ? found : found?.[name]) ?? missing(id);
}

export const process: object = nodeProcess ?? {
  get env() {
    return environment();
  },
  cwd: () => "/",
  getBuiltinModule: (id: string) => builtin(id as "node:fs") ?? missing(id)(),
};

export const Buffer: object =
  globalThis.Buffer ?? /* @__PURE__ */ new Proxy({}, { get: () => missing("Buffer") });
