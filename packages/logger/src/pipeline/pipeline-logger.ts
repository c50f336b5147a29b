import { nameOf } from "../capture/summaries.js";
import { currentRequest } from "../context/request-context.js";
import { isDraining, isEcho } from "../delivery/echoes.js";
import type { EventRecord } from "../events/event-record.js";
import {
  DEBUG,
  ERROR,
  FATAL,
  findMinimumRank,
  INFORMATION,
  type LevelName,
  levelNamed,
  MINIMUM_LEVELS,
  type MinimumLevel,
  rankOf,
  SILENT,
  VERBOSE,
  WARNING,
} from "../events/levels.js";
import { rateLimitedReporter, report } from "../runtime/report.js";
import { ASYNC_DISPOSE } from "../runtime/scope.js";
import { describeFault, isSelfLogWriting, SelfLog } from "../runtime/self-log.js";
import { expectStackRoom, sampleStackRoom, stack } from "../runtime/stack-room.js";
import { bindCall } from "./bind-call.js";
import { type BoundProperties, bindProperties, bindProperty, NO_PROPERTIES } from "./bound-properties.js";
import { ChildLevel } from "./child-level.js";
import { type Gate, RETIRED } from "./gates.js";
import type { ChildOptions, FullLogger } from "./logger.js";
import type { Pipeline } from "./pipeline.js";
import type { PipelineHandle } from "./pipeline-handle.js";

const GATE: unique symbol = Symbol("gate");

/** A getter, enricher or sink may log, but what it logs may not set off a third round. */
const DEEPEST_NESTED_CALL = 2;
let nestedCalls = 0;

let isOverflowNoted = false;
let reportSeldom: ((message: string) => void) | undefined;

function reportOverflow(): void {
  isOverflowNoted = false;
  reportSeldom ??= rateLimitedReporter();
  reportSeldom("Events were dropped: they were logged at the very end of the call stack.");
}

/** True inside a log call, a sink or a `SelfLog` listener, whose own output must not be logged in its turn. */
export function isLogging(): boolean {
  return nestedCalls > 0 || isSelfLogWriting() || isDraining() || isEcho();
}

/**
 * The logger that `createLogger` returns, and each child of it. Its methods are its own closures, so that they
 * work detached. Getters that bind at first use would cost less, but test runners cannot spy on those.
 */
export class PipelineLogger implements FullLogger {
  declare [Symbol.asyncDispose]: () => Promise<void>;
  declare readonly flush: FullLogger["flush"];
  declare readonly close: FullLogger["close"];
  declare readonly stats: FullLogger["stats"];
  readonly #handle: PipelineHandle;
  readonly #properties: BoundProperties;
  /** The root logger has none. */
  readonly #childLevel: ChildLevel | undefined;
  // Not a `#` field, which is written twice, first as undefined, and so could not count as a constant.
  declare private [GATE]: Gate;

  constructor(handle: PipelineHandle, properties: BoundProperties = NO_PROPERTIES, childLevel?: ChildLevel) {
    this.#handle = handle;
    this.#properties = properties;
    this.#childLevel = childLevel;
    ({ flush: this.flush, close: this.close, stats: this.stats } = handle.detached);
    this[GATE] = this.#findGate();
  }

  // The arguments are spread on, not passed as a list, so that V8 makes no list for a disabled call.
  readonly verbose = (...call: unknown[]): void => {
    if (this[GATE].minimum <= VERBOSE) this.#dispatch(VERBOSE, ...call);
  };

  readonly debug = (...call: unknown[]): void => {
    if (this[GATE].minimum <= DEBUG) this.#dispatch(DEBUG, ...call);
  };

  readonly information = (...call: unknown[]): void => {
    if (this[GATE].minimum <= INFORMATION) this.#dispatch(INFORMATION, ...call);
  };

  readonly warning = (...call: unknown[]): void => {
    if (this[GATE].minimum <= WARNING) this.#dispatch(WARNING, ...call);
  };

  readonly error = (...call: unknown[]): void => {
    if (this[GATE].minimum <= ERROR) this.#dispatch(ERROR, ...call);
  };

  readonly fatal = (...call: unknown[]): void => {
    if (this[GATE].minimum <= FATAL) this.#dispatch(FATAL, ...call);
  };

  readonly trace = this.verbose;
  readonly info = this.information;
  readonly warn = this.warning;

  readonly write = (level: LevelName, ...call: unknown[]): void => {
    const rank = findMinimumRank(level);
    if (rank === undefined) SelfLog.write("An event with an unknown level was written as Information.");
    if (this[GATE].minimum <= (rank ?? INFORMATION)) this.#dispatch(rank ?? INFORMATION, ...call);
  };

  readonly isEnabled = (level: LevelName): boolean => this.#passes(findMinimumRank(level) ?? INFORMATION);

  readonly forContext = (...context: unknown[]): FullLogger => {
    const { 0: first, 1: value, 2: destructure } = context;
    const { capture } = this.#handle.pipeline;
    if (typeof first === "object")
      return this.#childWith(bindProperties(first as object, "default", this.#properties, capture));
    const isSource = context.length <= 1;
    const name = isSource ? "SourceContext" : nameOf(first);
    const given = !isSource ? value : typeof first === "function" ? first.name : first;
    const mode = destructure ? "destructure" : "default";
    return this.#childWith(bindProperty(name, given, mode, this.#properties, capture));
  };

  readonly child = (properties: object, options?: ChildOptions): FullLogger => {
    const { capture } = this.#handle.pipeline;
    const child =
      typeof properties === "object"
        ? this.#childWith(bindProperties(properties, "destructure", this.#properties, capture))
        : this.forContext(properties ?? {});
    if (options?.level) child.level = options.level;
    return child;
  };

  get level(): MinimumLevel {
    return MINIMUM_LEVELS[this.#findGate().minimum];
  }

  set level(level: LevelName | (string & {})) {
    if (this.#childLevel === undefined) {
      this.#handle.setMinimumLevel(levelNamed(level));
    } else {
      this.#childLevel.set(rankOf(level), this.#handle.pipeline.gates);
      this[GATE] = this.#findGate();
    }
  }

  #childWith(properties: BoundProperties): FullLogger {
    return new PipelineLogger(this.#handle, properties, new ChildLevel(this.#childLevel));
  }

  #findGate(): Gate {
    return this.#childLevel?.gate ?? this.#handle.pipeline.gates.for(this.#properties.source);
  }

  #passes(rank: number): boolean {
    if (this[GATE].minimum === RETIRED) this[GATE] = this.#findGate();
    return this[GATE].minimum <= rank && rank !== SILENT;
  }

  #dispatch(rank: number, ...call: unknown[]): void {
    if (!this.#passes(rank)) return;
    const { pipeline } = this.#handle;
    if (nestedCalls >= DEEPEST_NESTED_CALL) {
      SelfLog.write("An event was dropped: it was logged while another nested event was being written.");
      pipeline.sinks.countDropped();
      return;
    }
    let hasRoom = false;
    nestedCalls++;
    try {
      if (stack.wasShort) expectStackRoom();
      const event = this.#capture(rank, call, pipeline);
      if (event === undefined) return;
      sampleStackRoom(rank, event.time);
      hasRoom = true;
      pipeline.process(event);
    } catch (fault) {
      // Only an audit sink or the end of the stack leads here, so nothing of ours may be called.
      if (hasRoom && pipeline.sinks.hasAuditSinks) throw fault;
      stack.wasShort = true;
      pipeline.sinks.outOfStack++;
      try {
        if (!isOverflowNoted) void Promise.resolve().then(reportOverflow);
        isOverflowNoted = true;
      } catch {}
      if (pipeline.sinks.hasAuditSinks) throw fault;
    } finally {
      nestedCalls--;
    }
  }

  #capture(rank: number, call: readonly unknown[], pipeline: Pipeline): EventRecord | undefined {
    try {
      const event = bindCall(rank, call, pipeline.capture);
      const { names, values } = this.#properties;
      for (let i = 0; i < names.length; i++) event.add(names[i], values[i]);
      const request = currentRequest();
      if (request !== undefined) event.setTrace(request.traceId, request.spanId);
      return event;
    } catch (fault) {
      expectStackRoom();
      report(`An event could not be captured: ${describeFault(fault)}`);
      pipeline.sinks.countDropped();
      return undefined;
    }
  }
}

PipelineLogger.prototype[ASYNC_DISPOSE] = async function (this: FullLogger) {
  await this.close();
};
