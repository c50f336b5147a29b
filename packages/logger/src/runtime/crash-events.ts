import { nodeProcess } from "./host.js";
import { reportOnce } from "./report.js";

/** Returns whether it has dealt with the error, so that the runtime must not print it. */
export type CrashListener = (thrown: unknown, origin: NodeJS.UncaughtExceptionOrigin) => boolean;

interface ErrorEvent extends Event {
  readonly reason?: unknown;
  readonly error?: unknown;
  readonly message?: string;
}

/** Listens for the crashes that `uncaughtExceptionMonitor` does not tell of. Returns a way to stop. */
export function watchUnmonitoredCrashes(listener: CrashListener): () => void {
  if (nodeProcess === undefined) return watchErrorEvents(listener);
  return nodeProcess.versions.bun === undefined ? () => {} : watchRejections(nodeProcess, listener);
}

/** Bun prints an unhandled rejection and exits, unless something listens for it. */
function watchRejections(process: NodeJS.Process, listener: CrashListener): () => void {
  const stop = (): void => void process.off("unhandledRejection", onRejection);
  function onRejection(reason: unknown): void {
    // As on Node, one that the app listens for is no crash.
    if (process.listenerCount("unhandledRejection") > 1 || listener(reason, "unhandledRejection")) return;
    stop();
    void Promise.reject(reason);
  }
  process.on("unhandledRejection", onRejection);
  return stop;
}

function watchErrorEvents(listener: CrashListener): () => void {
  const target = globalThis as Partial<EventTarget>;
  if (target.addEventListener === undefined)
    reportOnce("This runtime does not tell of uncaught errors, so logCrashes does nothing.");
  const onEvent = (event: ErrorEvent): void => {
    const isDealtWith =
      event.type === "error"
        ? listener(event.error ?? event.message, "uncaughtException")
        : listener(event.reason, "unhandledRejection");
    if (isDealtWith) event.preventDefault();
  };
  const types = ["error", "unhandledrejection"];
  for (const type of types) target.addEventListener?.(type, onEvent);
  return () => {
    for (const type of types) target.removeEventListener?.(type, onEvent);
  };
}
