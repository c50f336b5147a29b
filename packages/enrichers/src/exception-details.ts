import type { Enricher } from "@hushlog/logger";
import { recordEnricher } from "@hushlog/logger/internal/events";
import { type CapturedError, isCapturedError, Structure, type Value } from "@hushlog/logger/internal/values";

/** Arguments of `withExceptionDetails`. */
export interface ExceptionDetailsArgs {
  /** The property's name. `ExceptionDetail` by default. */
  readonly rootName?: string | undefined;
  /** How many errors deep the causes are followed. 10 by default. */
  readonly destructuringDepth?: number | undefined;
  /** Members to leave out of each error. `["StackTrace"]` by default, since the event has the stack already. */
  readonly ignoredProperties?: readonly string[] | undefined;
}

/** Adds the event's error as a structure that can be queried: type, message, own members and causes. */
export function withExceptionDetails(args: ExceptionDetailsArgs = {}): Enricher {
  const { rootName = "ExceptionDetail", destructuringDepth = 10, ignoredProperties = ["StackTrace"] } = args;
  if (!(destructuringDepth >= 1)) throw new RangeError("destructuringDepth must be at least 1.");
  const ignored = new Set(ignoredProperties.map((name) => name.trim()));

  function detailsOf(error: CapturedError | Value, depth: number): Value {
    if (!isCapturedError(error)) return error;
    if (depth > destructuringDepth) return null;
    const members = new Map<string, Value>([
      ["Type", error.type],
      ["Message", error.message],
      ["StackTrace", error.stack],
    ]);
    if (error.cause !== undefined) members.set("InnerException", detailsOf(error.cause, depth + 1));
    const innerErrors = error.errors?.map((inner) => detailsOf(inner, depth + 1));
    if (innerErrors !== undefined) members.set("InnerExceptions", innerErrors);
    // Some clients give their errors a `Type` or `Message` of their own.
    for (const [name, value] of error.properties?.entries() ?? []) {
      if (!ignored.has(name)) members.set(members.has(name) ? `$${name}` : name, value);
    }
    return Structure.fromEntries([...members].filter(([name]) => !ignored.has(name)));
  }

  return recordEnricher((event) => {
    if (event.capturedError !== undefined) event.add(rootName, detailsOf(event.capturedError, 1));
  });
}
