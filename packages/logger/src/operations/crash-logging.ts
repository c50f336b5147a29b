import { isNotYetSet } from "../pipeline/log.js";
import type { Logger } from "../pipeline/logger.js";
import { watchUnmonitoredCrashes } from "../runtime/crash-events.js";
import { nodeProcess } from "../runtime/host.js";
import { isWorkerThread } from "../runtime/process-exit.js";
import { report } from "../runtime/report.js";
import { createScope, type Scope } from "../runtime/scope.js";
import { describeFault } from "../runtime/self-log.js";
import { sharedState } from "../runtime/shared-state.js";
import { millisecondsOf, type TimeSpan } from "../runtime/time-span.js";
import { errorArgument } from "./relay.js";

/** The options of `logCrashes`. */
export interface CrashLoggingOptions {
  /** How long remote sinks may take before the process ends. The default is 5 seconds. */
  readonly timeout?: TimeSpan | undefined;
}

interface Watcher {
  readonly logger: Logger;
  readonly timeout: number;
}

type Origin = NodeJS.UncaughtExceptionOrigin;

const DEFAULT_TIMEOUT_MS = 5000;
const CRASH_EXIT_CODE = 1;

const state = sharedState("crashes", () => ({
  watchers: new Set<Watcher>(),
  monitor: onMonitoredCrash,
  stopOthers: undefined as (() => void) | undefined,
  isEnding: false,
}));

/**
 * Logs an uncaught exception or an unhandled rejection as Fatal, and lets the sinks finish before the process
 * ends with its usual code. If the app handles such errors itself, they are only logged.
 */
export function logCrashes(logger: Logger, options: CrashLoggingOptions = {}): Scope {
  if (typeof logger?.fatal !== "function") throw new TypeError("logCrashes needs a logger, such as Log.");
  const watcher = { logger, timeout: millisecondsOf(options.timeout ?? DEFAULT_TIMEOUT_MS, "timeout") };
  if (state.watchers.size === 0) startListening();
  state.watchers.add(watcher);
  return createScope(() => {
    state.watchers.delete(watcher);
    if (state.watchers.size === 0) stopListening();
  });
}

function startListening(): void {
  // A monitor changes nothing about how Node, or another library, treats the error.
  nodeProcess?.on("uncaughtExceptionMonitor", state.monitor);
  state.stopOthers = watchUnmonitoredCrashes(onUnmonitoredCrash);
}

function stopListening(): void {
  nodeProcess?.off("uncaughtExceptionMonitor", state.monitor);
  state.stopOthers?.();
}

function onMonitoredCrash(thrown: unknown, origin: Origin): void {
  const process = nodeProcess as NodeJS.Process;
  const isLogged = logEverywhere(thrown, origin);
  if (process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback?.())
    return;
  // If no sink has it, Node's own report is the only trace.
  if (isLogged || state.isEnding)
    process.once("uncaughtException", () => void endAfterDelivery(process, thrown, origin));
}

function onUnmonitoredCrash(thrown: unknown, origin: Origin): boolean {
  if (!logEverywhere(thrown, origin) && !state.isEnding) return false;
  // A page or a worker goes on.
  if (nodeProcess !== undefined) void endAfterDelivery(nodeProcess, thrown, origin);
  return true;
}

function logEverywhere(thrown: unknown, origin: Origin): boolean {
  // `Log` and the logger behind it are one.
  const loggers = new Set(
    [...state.watchers].map(({ logger }) => (logger as { logger?: Logger }).logger ?? logger),
  );
  return [...loggers].filter((logger) => logFatal(logger, kindOf(origin), thrown)).length > 0;
}

function kindOf(origin: Origin): string {
  return origin === "unhandledRejection" ? "Unhandled rejection" : "Uncaught exception";
}

/** Returns whether a sink took the event. */
function logFatal(logger: Logger, kind: string, thrown: unknown): boolean {
  if (isNotYetSet(logger)) return false;
  const taken = (): number => logger.stats().reduce((sum, row) => sum + row.written + row.queued, 0);
  const before = taken();
  try {
    logger.fatal(errorArgument(thrown ?? null), kind);
  } catch {
    // An audit sink has failed. A throw here would change the exit code.
  }
  return taken() > before;
}

async function endAfterDelivery(process: NodeJS.Process, thrown: unknown, origin: Origin): Promise<void> {
  if (state.isEnding) return;
  state.isEnding = true;
  // The app's timers and handlers run on meanwhile, and may call `process.exit(0)`.
  process.prependListener("exit", () => {
    process.exitCode = CRASH_EXIT_CODE;
  });
  await Promise.allSettled([...state.watchers].map(({ logger, timeout }) => logger.flush({ timeout })));
  if (isWorkerThread()) {
    // The parent expects the worker's `error` event.
    stopListening();
    process.nextTick(() => {
      throw thrown;
    });
    return;
  }
  // Node's own report would print the error unmasked.
  report(`${kindOf(origin)}, logged as Fatal: ${describeFault(thrown)}`);
  process.exit(CRASH_EXIT_CODE);
}
