import type { Sink, SinkOptions, TimeSpan } from "@hushlog/logger";
import { restrictedSink } from "@hushlog/logger/internal/delivery";
import { type EventRecord, recordOf } from "@hushlog/logger/internal/events";
import { argumentReader, neededBuiltin, utf8Length } from "@hushlog/logger/internal/runtime";
import { planShipping } from "@hushlog/logger/internal/shipping";
import type { Destination, Outcome } from "@hushlog/logger/internal/sinks";
import { HttpClient } from "../http/client.js";
import { connectionsFor } from "../http/connections.js";
import type { RequestSigner } from "../http/signer.js";
import type { Line } from "./outcomes.js";
import { REMOTE_SINK_ARGS } from "./remote-sink.schema.js";
import type { Warn } from "./skipped-sink.js";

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
  /** An HTTP or HTTPS proxy for all requests. It may hold a login. @secret */
  readonly proxy?: string | URL | null | undefined;
  /** For the proxy's basic authentication. @secret */
  readonly proxyUsername?: string | null | undefined;
  /** For the proxy's basic authentication. @secret */
  readonly proxyPassword?: string | null | undefined;
  /** Obeys `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY`. If it is not given, `NODE_USE_ENV_PROXY=1` turns it on. */
  readonly useEnvProxy?: boolean | undefined;
  /** A private authority to trust beside the usual ones: a PEM file's path, or its text. */
  readonly certificateAuthority?: string | null | undefined;
  /** For mutual TLS: a PEM file's path, or its text. It may hold the key too. @secret */
  readonly clientCertificate?: string | null | undefined;
  /** The private key of `clientCertificate`: a PEM file's path, or its text. @secret */
  readonly clientKey?: string | null | undefined;
  /** Decrypts `clientKey`. @secret */
  readonly clientKeyPassword?: string | null | undefined;
  /** An object whose `sign` method gives more headers for each request. @resolve requestSigner */
  readonly signer?: RequestSigner | undefined;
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
export function planRemoteSink(protocol: Protocol, args: RemoteSinkArgs, warn: Warn): SinkPlan {
  const given = argumentReader(REMOTE_SINK_ARGS, args);
  const timeout = given("requestTimeout");
  if (timeout === 0) throw new RangeError("requestTimeout must be longer than zero.");
  const signer = args.signer ?? undefined;
  if (signer !== undefined && typeof signer.sign !== "function")
    throw new TypeError("signer must be an object with a method named sign.");
  if (args.bufferBaseFilename) neededBuiltin("node:fs", "bufferBaseFilename");
  const http = new HttpClient(connectionsFor(args, warn), Math.min(timeout, LONGEST_TIMEOUT_MS), signer);
  const destination: Destination<string> = {
    name: protocol.name,
    address: protocol.address,
    pack: (event) => protocol.pack(recordOf(event)),
    sizeOf: (line) => utf8Length(line) + 1,
    deliver: (batch, signal) => protocol.deliver(batch, http, signal),
    idle: protocol.idle && ((signal) => protocol.idle?.(http, signal)),
    close: () => http.close(),
  };
  const open = planShipping(destination, given, protocol);
  return () => restrictedSink(open(), args);
}
