import { Snapshot } from "../capture/snapshot.js";
import { entriesOf, nameOf } from "../capture/summaries.js";
import { currentRequest } from "../context/request-context.js";
import type { DeliveryOptions, DeliveryReport } from "../delivery/delivery-report.js";
import { isDraining, isEcho } from "../delivery/echoes.js";
import type { SinkStats } from "../delivery/managed-sink.js";
import type { EventRecord } from "../events/event-record.js";
import {
  DEBUG,
  ERROR,
  FATAL,
  findRank,
  INFORMATION,
  type LogLevel,
  VERBOSE,
  WARNING,
} from "../events/levels.js";
import { report } from "../runtime/report.js";
import { ASYNC_DISPOSE } from "../runtime/scope.js";
import { describeFault, isSelfLogWriting, SelfLog } from "../runtime/self-log.js";
import type { CaptureMode } from "../templates/parse.js";
import { stringOf, type Value } from "../values/values.js";
import { bindCall } from "./bind-call.js";
import { type Gate, RETIRED } from "./gates.js";
import type { Logger } from "./logger.js";
import type { Pipeline } from "./pipeline.js";
import type { PipelineHandle } from "./pipeline-handle.js";

const GATE: unique symbol = Symbol("gate");

type Property = readonly [name: string, value: Value];

/** A getter, enricher or sink may log, but what it logs may not set off a third round. */
const DEEPEST_NESTED_CALL = 2;
let nestedCalls = 0;

/** True inside a log call, a sink or a `SelfLog` listener, whose own output must not be logged in its turn. */
export function isLogging(): boolean {
  return nestedCalls > 0 || isSelfLogWriting() || isDraining() || isEcho();
}

/** The logger that `createLogger` returns, and each child of it. */
export class PipelineLogger implements Logger {
  declare [Symbol.asyncDispose]: () => Promise<void>;
  readonly #handle: PipelineHandle;
  /** Latest first, one for each name. */
  readonly #properties: readonly Property[];
  readonly #source: string | undefined;
  // Not a `#` field, which is written twice, first as undefined, and so could not count as a constant.
  declare private [GATE]: Gate;

  constructor(handle: PipelineHandle, properties: readonly Property[] = [], source?: string) {
    this.#handle = handle;
    this.#properties = properties;
    this.#source = source;
    this[GATE] = handle.pipeline.gates.for(source);
  }

  // The arguments are spread on, not passed as a list, so that V8 makes no list for a disabled call.
  verbose(...call: unknown[]): void {
    if (this[GATE].minimum <= VERBOSE) this.#dispatch(VERBOSE, ...call);
  }

  debug(...call: unknown[]): void {
    if (this[GATE].minimum <= DEBUG) this.#dispatch(DEBUG, ...call);
  }

  information(...call: unknown[]): void {
    if (this[GATE].minimum <= INFORMATION) this.#dispatch(INFORMATION, ...call);
  }

  warning(...call: unknown[]): void {
    if (this[GATE].minimum <= WARNING) this.#dispatch(WARNING, ...call);
  }

  error(...call: unknown[]): void {
    if (this[GATE].minimum <= ERROR) this.#dispatch(ERROR, ...call);
  }

  fatal(...call: unknown[]): void {
    this.#dispatch(FATAL, ...call);
  }

  trace(...call: unknown[]): void {
    this.verbose(...call);
  }

  info(...call: unknown[]): void {
    this.information(...call);
  }

  warn(...call: unknown[]): void {
    this.warning(...call);
  }

  write(level: LogLevel, ...call: unknown[]): void {
    const rank = findRank(level);
    if (rank === undefined) SelfLog.write("An event with an unknown level was written as Information.");
    if (this[GATE].minimum <= (rank ?? INFORMATION)) this.#dispatch(rank ?? INFORMATION, ...call);
  }

  isEnabled(level: LogLevel): boolean {
    return this.#passes(findRank(level) ?? INFORMATION);
  }

  forContext(...context: unknown[]): Logger {
    const [first, value, destructure] = context;
    if (typeof first === "object") return this.#child(entriesOf(first as object), "default");
    if (context.length > 1)
      return this.#child([[nameOf(first), value]], destructure ? "destructure" : "default");
    return this.#child([["SourceContext", typeof first === "function" ? first.name : first]], "default");
  }

  flush(options?: DeliveryOptions): Promise<DeliveryReport> {
    return this.#handle.flush(options);
  }

  close(options?: DeliveryOptions): Promise<DeliveryReport> {
    return this.#handle.close(options);
  }

  stats(): SinkStats[] {
    return this.#handle.stats();
  }

  #child(entries: readonly (readonly [string, unknown])[], mode: CaptureMode): Logger {
    const snapshot = new Snapshot(this.#handle.pipeline.capture);
    const properties = entries.map(([name, value]): Property => [name, snapshot.capture(value, mode)]);
    const source = stringOf(properties.find(([name]) => name === "SourceContext")?.[1]) ?? this.#source;
    for (const inherited of this.#properties) {
      if (!entries.some(([name]) => name === inherited[0])) properties.push(inherited);
    }
    return new PipelineLogger(this.#handle, properties, source);
  }

  #passes(rank: number): boolean {
    if (this[GATE].minimum === RETIRED) this[GATE] = this.#handle.pipeline.gates.for(this.#source);
    return this[GATE].minimum <= rank;
  }

  #dispatch(rank: number, ...call: unknown[]): void {
    if (!this.#passes(rank)) return;
    const { pipeline } = this.#handle;
    if (nestedCalls >= DEEPEST_NESTED_CALL) {
      SelfLog.write("An event was dropped: it was logged while another nested event was being written.");
      pipeline.sinks.countDropped();
      return;
    }
    nestedCalls++;
    try {
      const event = this.#capture(rank, call, pipeline);
      if (event !== undefined) pipeline.process(event);
    } finally {
      nestedCalls--;
    }
  }

  #capture(rank: number, call: readonly unknown[], pipeline: Pipeline): EventRecord | undefined {
    try {
      const event = bindCall(rank, call, pipeline.capture);
      const properties = this.#properties;
      for (let i = 0; i < properties.length; i++) event.add(properties[i][0], properties[i][1]);
      const request = currentRequest();
      if (request !== undefined) event.setTrace(request.traceId, request.spanId);
      return event;
    } catch (fault) {
      report(`An event could not be captured: ${describeFault(fault)}`);
      pipeline.sinks.countDropped();
      return undefined;
    }
  }
}

PipelineLogger.prototype[ASYNC_DISPOSE] = async function (this: Logger) {
  await this.close();
};
