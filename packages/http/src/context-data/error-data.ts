import {
  type CapturedError,
  isCapturedError,
  type Structure,
  type Value,
} from "@hushlog/logger/internal/values";

const DEEPEST_STACK = 100;

/** The members of `HttpContextData` that describe an error. */
export function exceptionInfo(error: CapturedError, withFullTrace: boolean): Record<string, string> {
  const stacks = chainOf(error).map(({ stack }) => stack);
  return {
    ExceptionType: error.type,
    ExceptionMessage: error.message,
    ExceptionDetail: stacks.join("\n  cause: ") + (withFullTrace ? `\n\nFull Trace:\n${currentStack()}` : ""),
  };
}

/** The matching members of the error and its causes, and of their `data`. An outer error's member wins. */
export function customData(error: CapturedError, pattern: RegExp): [string, Value][] {
  return chainOf(error)
    .flatMap(({ properties }) => {
      const data = properties?.get("data") ?? properties?.get("Data");
      return [...(properties?.entries() ?? []), ...(isStructure(data) ? data.entries() : [])];
    })
    .filter(
      ([name], index, all) =>
        name.search(pattern) >= 0 && all.findIndex(([other]) => other === name) === index,
    );
}

function isStructure(value: Value | undefined): value is Structure {
  return (value as Structure | null | undefined)?.kind === "structure";
}

function chainOf(error: CapturedError): CapturedError[] {
  return isCapturedError(error.cause) ? [error, ...chainOf(error.cause)] : [error];
}

function currentStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = DEEPEST_STACK;
  const holder = { stack: "" };
  Error.captureStackTrace(holder, exceptionInfo);
  Error.stackTraceLimit = stackTraceLimit;
  return String(holder.stack).replace(/^.*\n/, "");
}
