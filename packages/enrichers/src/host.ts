import type { Enricher } from "@hushlog/logger";
import { recordEnricher } from "@hushlog/logger/internal/events";
import type { Value } from "@hushlog/logger/internal/values";

/** Arguments of `withEnvironmentVariable`. */
export interface EnvironmentVariableArgs {
  readonly environmentVariableName: string;
  /** The variable's name by default. */
  readonly propertyName?: string | undefined;
}

/** Adds `MachineName`, the host's name. */
export function withMachineName(): Enricher {
  return constant("MachineName", process.getBuiltinModule("node:os").hostname());
}

/** Adds `EnvironmentUserName`, the user that the process runs as. */
export function withEnvironmentUserName(): Enricher {
  return constant("EnvironmentUserName", userName());
}

/** Adds `EnvironmentName`: `name`, else `DOTNET_ENVIRONMENT`, `ASPNETCORE_ENVIRONMENT`, `NODE_ENV` or `Production`. */
export function withEnvironmentName(name?: string): Enricher {
  const { DOTNET_ENVIRONMENT, ASPNETCORE_ENVIRONMENT, NODE_ENV } = process.env;
  return constant(
    "EnvironmentName",
    name || DOTNET_ENVIRONMENT || ASPNETCORE_ENVIRONMENT || NODE_ENV || "Production",
  );
}

/** Adds an environment variable as it is now, or null if it is unset. */
export function withEnvironmentVariable(
  variable: string | EnvironmentVariableArgs,
  propertyName?: string,
): Enricher {
  const args = typeof variable === "string" ? { environmentVariableName: variable, propertyName } : variable;
  const name = args?.environmentVariableName;
  if (typeof name !== "string" || name === "") {
    throw new TypeError("withEnvironmentVariable needs the name of a variable.");
  }
  const value = process.env[name];
  return constant(args.propertyName || name, typeof value === "string" ? value : null);
}

/** Adds `ProcessId`. */
export function withProcessId(): Enricher {
  return constant("ProcessId", process.pid);
}

/** Adds `ProcessName`: `process.title`, without a folder. */
export function withProcessName(): Enricher {
  return constant("ProcessName", process.title.replace(/^(?:[A-Za-z]:)?[\\/](?:.*[\\/])?/, ""));
}

/** Adds `ThreadId`: 0 on the main thread, else the worker's `threadId`. */
export function withThreadId(): Enricher {
  return constant("ThreadId", process.getBuiltinModule("node:worker_threads").threadId);
}

/** Adds `ThreadName` in a worker that has a name, where Node tells it (`threadName`). */
export function withThreadName(): Enricher {
  const { threadName } = process.getBuiltinModule("node:worker_threads") as { threadName?: string | null };
  return constant("ThreadName", threadName || undefined);
}

function constant(name: string, value: Value | undefined): Enricher {
  return recordEnricher((event) => {
    if (value !== undefined) event.add(name, value);
  });
}

function userName(): string | undefined {
  try {
    return process.getBuiltinModule("node:os").userInfo().username;
  } catch {
    // A container may run as an id that has no entry in its user database.
    return process.env.USER ?? process.env.USERNAME ?? process.getuid?.().toString();
  }
}
