import type { Sink, SinkOptions, TimeSpan } from "@hushlog/logger";
import { restrictedSink } from "@hushlog/logger/internal/delivery";
import { type EventRecord, recordOf } from "@hushlog/logger/internal/events";
import { argumentReader } from "@hushlog/logger/internal/runtime";
import { planShipping } from "@hushlog/logger/internal/shipping";
import type { Destination, Outcome } from "@hushlog/logger/internal/sinks";
import { HttpClient } from "../http/client.js";
import type { Line } from "./outcomes.js";
import { REMOTE_SINK_ARGS } from "./remote-sink.schema.js";

/** The arguments that every remote sink takes. */
export interface RemoteSinkArgs extends SinkOptions {
  /** The most events in one batch. @default 1000 */
  readonly batchPostingLimit?: number | undefined;
  /** How long a batch that is not full waits for more. @default 00:00:02 */
  readonly period?: TimeSpan | undefined;
  /**
   * The most events that may wait in memory; new ones are then dropped and counted. null lifts the limit.
   * @default 100000
   */
  readonly queueSizeLimit?: number | null | undefined;
  /** The most bytes that may wait in memory. @default 67108864 */
  readonly queueLimitBytes?: number | null | undefined;
  /** How long events in memory wait for a failing destination before they are dropped. @default 00:10:00 */
  readonly retryTimeLimit?: TimeSpan | undefined;
  /** How long one request may take. @default 00:00:10 */
  readonly requestTimeout?: TimeSpan | undefined;
  /** Turns the disk buffer on: its files' names start with this path. @format path */
  readonly bufferBaseFilename?: string | null | undefined;
  /** The most that one process's disk buffer may hold. null lifts the limit. @default 1073741824 */
  readonly bufferSizeLimitBytes?: number | null | undefined;
  /**
   * How much of what the server refused is kept beside the disk buffer.
   * @minimum 0
   * @default 10485760
   */
  readonly retainedInvalidPayloadsLimitBytes?: number | null | undefined;
}

/** What one service needs of the events that it is sent. */
export interface Protocol {
  readonly name: string;
  /** The server's origin. */
  readonly address: string;
  /** The extension of buffer files, so that no sink reads another kind's lines. */
  readonly extension: string;
  readonly requestBytes: number;
  /** The result has no newline. */
  pack(event: EventRecord): string;
  deliver(batch: readonly Line[], http: HttpClient, signal: AbortSignal): Promise<Outcome<string>>;
  idle?: ((http: HttpClient, signal: AbortSignal) => unknown) | undefined;
}

const LONGEST_TIMEOUT_MS = 86_400_000;

/** Opens a sink whose arguments have been checked. Until it is called, nothing is opened or started. */
export type SinkPlan = () => Sink;

/** Puts a protocol behind the batching wrapper and, if asked, a disk buffer. */
export function planRemoteSink(protocol: Protocol, args: RemoteSinkArgs): SinkPlan {
  const given = argumentReader(REMOTE_SINK_ARGS, args);
  const timeout = given("requestTimeout");
  if (timeout === 0) throw new RangeError("requestTimeout must be longer than zero.");
  const http = new HttpClient(Math.min(timeout, LONGEST_TIMEOUT_MS));
  const destination: Destination<string> = {
    name: protocol.name,
    address: protocol.address,
    pack: (event) => protocol.pack(recordOf(event)),
    sizeOf: (line) => Buffer.byteLength(line) + 1,
    deliver: (batch, signal) => protocol.deliver(batch, http, signal),
    idle: protocol.idle && ((signal) => protocol.idle?.(http, signal)),
    close: () => http.close(),
  };
  const open = planShipping(destination, given, protocol);
  return () => restrictedSink(open(), args);
}
