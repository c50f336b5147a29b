import { LogContext } from "../context/log-context.js";
import { type LevelName, levelNamed } from "../events/levels.js";
import { Log } from "../pipeline/log.js";
import type { Logger } from "../pipeline/logger.js";
import { canEnterFlows } from "../runtime/flows.js";
import { millisecondsOf, type TimeSpan } from "../runtime/time-span.js";
import { type Outcome, type TimedOperation, Timing, type TimingSettings } from "./timed-operation.js";

/** Where and at which levels operations write. */
export interface OperationOptions {
  /** `Log` by default. */
  readonly logger?: Logger | undefined;
  /** The level of a completed operation. `Information` by default. */
  readonly completion?: LevelName | undefined;
  /** The level of an abandoned operation. `Warning` by default. */
  readonly abandonment?: LevelName | undefined;
  /** An operation that takes longer is written as at least `Warning`. */
  readonly warningThreshold?: TimeSpan | undefined;
}

/** Starts timed operations. The event's template is yours, plus ` {Outcome} in {Elapsed:0.0} ms`. */
export interface OperationStarter {
  /** An operation that completes when it is disposed. */
  time(template: string, ...args: unknown[]): TimedOperation;
  /** An operation that is abandoned when it is disposed, unless `complete` was called. */
  begin(template: string, ...args: unknown[]): TimedOperation;
  /** Times the last argument, a function. It is abandoned if that throws or rejects, and the error goes on. */
  run<Result>(
    template: string,
    ...argsAndWork: [...args: unknown[], work: (operation: TimedOperation) => Result]
  ): Result;
  /** A starter with other levels. Without `abandonment`, both outcomes take `completion`. */
  at(completion: LevelName, abandonment?: LevelName): OperationStarter;
  /** A starter with these options laid over its own. */
  with(options: OperationOptions): OperationStarter;
}

/** Times a piece of work and writes one event for it. Events inside it carry its `OperationId`. */
export const Operation: OperationStarter = starter({
  logger: Log,
  levels: { completed: "Information", abandoned: "Warning" },
  warningThreshold: Number.POSITIVE_INFINITY,
});

function starter(settings: TimingSettings): OperationStarter {
  const open = (template: string, args: unknown[], onDispose: Outcome): Timing => {
    const timing = new Timing(settings, template, args, onDispose);
    if (canEnterFlows()) timing.scope = LogContext.pushProperty("OperationId", timing.id);
    return timing;
  };

  function run<Result>(template: string, ...args: unknown[]): Result {
    const work = args.pop();
    if (typeof work !== "function")
      throw new TypeError("Operation.run needs a function as its last argument.");
    const timing = new Timing(settings, template, args, "completed");
    try {
      const result: Result = LogContext.run({ OperationId: timing.id }, () => work(timing));
      if (isThenable(result)) return endWhenSettled(result, timing) as Result;
      timing.end("completed", run);
      return result;
    } catch (error) {
      timing.setError(error).end("abandoned", run);
      throw error;
    }
  }

  return {
    time: (template, ...args) => open(template, args, "completed"),
    begin: (template, ...args) => open(template, args, "abandoned"),
    run,
    at: (completion, abandonment = completion) => starter(overlay(settings, { completion, abandonment })),
    with: (options) => starter(overlay(settings, options)),
  };
}

function overlay(base: TimingSettings, options: OperationOptions): TimingSettings {
  const { completion = base.levels.completed, abandonment = base.levels.abandoned } = options;
  return {
    logger: options.logger ?? base.logger,
    levels: { completed: levelNamed(completion), abandoned: levelNamed(abandonment) },
    warningThreshold: millisecondsOf(options.warningThreshold ?? base.warningThreshold, "warningThreshold"),
  };
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

async function endWhenSettled(work: PromiseLike<unknown>, timing: Timing): Promise<unknown> {
  try {
    const result = await work;
    timing.end("completed", endWhenSettled);
    return result;
  } catch (error) {
    timing.setError(error).end("abandoned", endWhenSettled);
    throw error;
  }
}
