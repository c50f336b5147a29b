import type { Enricher } from "@hushlog/logger";
import { recordEnricher } from "@hushlog/logger/internal/events";
import { builtin, environment, nodeProcess, reportOnce } from "@hushlog/logger/internal/runtime";
import type { Value } from "@hushlog/logger/internal/values";

/** Arguments of `withEnvironmentVariable`. */
export interface EnvironmentVariableArgs {
  readonly environmentVariableName: string;
  /** The variable's name by default. */
  readonly propertyName?: string | undefined;
}

/** Adds `MachineName`, the host's name. */
export function withMachineName(): Enricher {
  return constant("MachineName", builtin("node:os")?.hostname() ?? lacking("MachineName"));
}

/** Adds `EnvironmentUserName`, the user that the process runs as. */
export function withEnvironmentUserName(): Enricher {
  return constant("EnvironmentUserName", userName());
}

/** Adds `EnvironmentName`: `name`, else `DOTNET_ENVIRONMENT`, `ASPNETCORE_ENVIRONMENT`, `NODE_ENV` or `Production`. */
export function withEnvironmentName(name?: string): Enricher {
  const { DOTNET_ENVIRONMENT, ASPNETCORE_ENVIRONMENT, NODE_ENV } = environment();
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
  const value = environment()[name];
  return constant(args.propertyName || name, typeof value === "string" ? value : null);
}

/** Adds `ProcessId`. */
export function withProcessId(): Enricher {
  return constant("ProcessId", nodeProcess?.pid ?? lacking("ProcessId"));
}

/** Adds `ProcessName`: `process.title`, without a folder. */
export function withProcessName(): Enricher {
  return constant(
    "ProcessName",
    nodeProcess?.title.replace(/^(?:[A-Za-z]:)?[\\/](?:.*[\\/])?/, "") ?? lacking("ProcessName"),
  );
}

/** Adds `ThreadId`: 0 on the main thread, else the worker's `threadId`. */
export function withThreadId(): Enricher {
  return constant("ThreadId", builtin("node:worker_threads")?.threadId ?? lacking("ThreadId"));
}

/** Adds `ThreadName` in a worker that has a name, where Node tells it (`threadName`). */
export function withThreadName(): Enricher {
  const { threadName } = (builtin("node:worker_threads") ?? {}) as { threadName?: string | null };
  return constant("ThreadName", threadName || undefined);
}

function constant(name: string, value: Value | undefined): Enricher {
  return recordEnricher((event) => {
    if (value !== undefined) event.add(name, value);
  });
}

/** One configuration may serve a server and an edge runtime, so this stops neither. */
function lacking(name: string): undefined {
  reportOnce(`This runtime does not tell its ${name}, so events go without it.`);
}

function userName(): string | undefined {
  try {
    return builtin("node:os")?.userInfo().username ?? lacking("EnvironmentUserName");
  } catch {
    // A container may run as an id that has no entry in its user database.
    return environment().USER ?? environment().USERNAME ?? nodeProcess?.getuid?.().toString();
  }
}
