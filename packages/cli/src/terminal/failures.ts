import { getSystemErrorMap } from "node:util";
import { describeFault } from "@hushlog/logger/internal/runtime";
import { CommandError } from "../command.js";

/** Says what went wrong. An unknown error's message is left out, because it may quote a log line. */
export function describeFailure(fault: unknown): string {
  if (fault instanceof CommandError) return fault.message;
  const { code, errno, message } = (fault ?? {}) as NodeJS.ErrnoException;
  if (String(code).startsWith("Z_")) return `the gzip data is damaged or cut off (${message})`;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? describeFault(fault);
}
