import { resolve } from "node:path";
import type { Sink, SinkOptions, TimeSpan } from "@hushlog/logger";
import { restrictedSink } from "@hushlog/logger/internal/delivery";
import { type EventRecord, recordOf } from "@hushlog/logger/internal/events";
import { millisecondsOf } from "@hushlog/logger/internal/runtime";
import {
  type BacklogOwner,
  Batcher,
  BATCHING_DEFAULTS as DEFAULTS,
  type Destination,
  limitOf,
  MemoryBacklog,
  type Outcome,
} from "@hushlog/logger/internal/sinks";
import { type BufferSettings, DiskBacklog } from "../buffer/disk-backlog.js";
import { keepRejected } from "../buffer/rejected-lines.js";
import { HttpClient } from "../http/client.js";
import { REMOTE_DEFAULTS } from "./defaults.js";
import type { Line } from "./outcomes.js";

/** The arguments that every remote sink takes. */
export interface RemoteSinkArgs extends SinkOptions {
  /** The most events in one request. */
  readonly batchPostingLimit?: number | undefined;
  /** How long a batch that is not full waits for more; 2 seconds by default. */
  readonly period?: TimeSpan | undefined;
  /** The most events that may wait in memory; 100,000 by default, null for any number. */
  readonly queueSizeLimit?: number | null | undefined;
  /** The most bytes that may wait in memory; 64 MiB by default. */
  readonly queueLimitBytes?: number | null | undefined;
  /** How long events in memory wait for a failing server before they are dropped; 10 minutes by default. */
  readonly retryTimeLimit?: TimeSpan | undefined;
  /** How long one request may take; 10 seconds by default. */
  readonly requestTimeout?: TimeSpan | undefined;
  /** Turns the disk buffer on: its files' names start with this path. */
  readonly bufferBaseFilename?: string | null | undefined;
  /** The most that the disk buffer may hold; 1 GiB by default, null for no limit. */
  readonly bufferSizeLimitBytes?: number | null | undefined;
  /** How much of what the server refused is kept beside the disk buffer; 10 MiB by default. */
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
  const timeout = millisecondsOf(args.requestTimeout ?? REMOTE_DEFAULTS.timeout, "requestTimeout");
  if (timeout === 0) throw new RangeError("requestTimeout must be longer than zero.");
  const http = new HttpClient(Math.min(timeout, LONGEST_TIMEOUT_MS));
  const settings = {
    batchLimit: {
      count: limitOf(args.batchPostingLimit, DEFAULTS.batchSize, "batchPostingLimit"),
      bytes: protocol.requestBytes,
    },
    queueLimit: {
      count: limitOf(args.queueSizeLimit, DEFAULTS.queueSize, "queueSizeLimit"),
      bytes: limitOf(args.queueLimitBytes, DEFAULTS.queueBytes, "queueLimitBytes"),
    },
    period: millisecondsOf(args.period ?? DEFAULTS.period, "period"),
    retryTimeLimit: millisecondsOf(args.retryTimeLimit ?? DEFAULTS.retryTimeLimit, "retryTimeLimit"),
    eagerlyEmitFirstEvent: true,
  };
  const destination: Destination<string> = {
    name: protocol.name,
    address: protocol.address,
    pack: (event) => protocol.pack(recordOf(event)),
    sizeOf: (line) => Buffer.byteLength(line) + 1,
    deliver: (batch, signal) => protocol.deliver(batch, http, signal),
    idle: protocol.idle && ((signal) => protocol.idle?.(http, signal)),
    close: () => http.close(),
  };
  const buffer = bufferOf(protocol, args);
  if (buffer === undefined) return () => restrictedSink(new Batcher(destination, settings), args);
  const onDisk = (owner: BacklogOwner): DiskBacklog =>
    new DiskBacklog(buffer, new MemoryBacklog(settings.queueLimit), owner);
  return () => restrictedSink(new Batcher(keepRejected(destination, buffer), settings, onDisk), args);
}

function bufferOf({ name, extension }: Protocol, args: RemoteSinkArgs): BufferSettings | undefined {
  const { bufferBaseFilename, retainedInvalidPayloadsLimitBytes: retained } = args;
  if (!bufferBaseFilename) return undefined;
  return {
    name,
    base: resolve(`${bufferBaseFilename}-`),
    extension,
    limit: limitOf(args.bufferSizeLimitBytes, REMOTE_DEFAULTS.bufferBytes, "bufferSizeLimitBytes"),
    rejectedLimit:
      retained === 0
        ? 0
        : limitOf(retained, REMOTE_DEFAULTS.rejectedBytes, "retainedInvalidPayloadsLimitBytes"),
  };
}
