import { Log, type Logger, type LogLevel, type Scope } from "@hushlog/logger";
import { relay } from "@hushlog/logger/internal/operations";
import { formattedCall, isLogging } from "@hushlog/logger/internal/pipeline";
import { createFlowStorage, createScope, nodeProcess } from "@hushlog/logger/internal/runtime";
import { captureStream } from "./stream-capture.js";

/** Options of `captureConsole`. */
export interface ConsoleCaptureOptions {
  /** Where the events go. By default `Log`, as source `Console`. */
  readonly logger?: Logger | undefined;
  /** Also takes `process.stdout.write`, at Information, and `process.stderr.write`, at Error. */
  readonly streams?: boolean | undefined;
}

type Method = (...args: unknown[]) => void;

/** The other methods, such as `assert`, `count` and `timeEnd`, print through these. */
const METHODS = {
  log: "Information",
  info: "Information",
  dir: "Information",
  dirxml: "Information",
  table: "Information",
  debug: "Debug",
  trace: "Debug",
  warn: "Warning",
  error: "Error",
} as const satisfies Record<string, LogLevel>;

const STREAMS = { stdout: "Information", stderr: "Error" } as const satisfies Record<string, LogLevel>;

/** Their further arguments only say how to print the first. */
const PRINT_ONE_VALUE = ["dir", "table"];

/** Turns `console.log` and its like into events, which are masked as any other, until the scope is disposed. */
export function captureConsole(options: ConsoleCaptureOptions = {}): Scope {
  const logger = options.logger ?? Log.forContext("Console");
  const target = console as unknown as Record<string, Method>;
  // Marks what a captured line sets off, so that a sink which prints it later cannot start a loop.
  const aftermath = createFlowStorage<true>();
  let isCapturing = true;
  const passesOn = (): boolean => !isCapturing || isLogging() || aftermath.getStore() === true;
  const restorers = Object.entries(METHODS).map(([name, level]) => {
    const original = target[name];
    function method(...args: unknown[]): void {
      if (passesOn()) {
        original.apply(console, args);
      } else if (logger.isEnabled(level)) {
        const call = formattedCall(PRINT_ONE_VALUE.includes(name) ? args.slice(0, 1) : args);
        aftermath.run(true, relay, method, logger, level, call);
      }
    }
    target[name] = method;
    return () => {
      // Whoever has wrapped our method since then keeps it, and it now only passes calls on.
      if (target[name] === method) target[name] = original;
    };
  });
  for (const [name, level] of options.streams ? Object.entries(STREAMS) : []) {
    const stream = nodeProcess?.[name as keyof typeof STREAMS];
    if (stream === undefined) continue;
    restorers.push(
      captureStream(stream, passesOn, (entry, text) =>
        aftermath.run(true, relay, entry, logger, level, formattedCall([text])),
      ),
    );
  }
  return createScope(() => {
    isCapturing = false;
    for (const restore of restorers) restore();
    aftermath.disable();
  });
}
