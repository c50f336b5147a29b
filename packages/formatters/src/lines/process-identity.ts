import { builtin, nodeProcess } from "@hushlog/logger/internal/runtime";

/** Each is undefined in a runtime that has no such thing. */
export function processIdentity(): { pid: number | undefined; hostname: string | undefined } {
  return { pid: nodeProcess?.pid, hostname: builtin("node:os")?.hostname() };
}
