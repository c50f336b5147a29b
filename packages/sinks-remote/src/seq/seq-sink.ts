import {
  CompactJsonFormatter,
  type Formatter,
  type LevelSwitch,
  type LogLevel,
  type Sink,
} from "@hushlog/logger";
import { warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { type EventRecord, findRank, isLevelSwitch, LEVELS } from "@hushlog/logger/internal/events";
import { argumentReader, ReportableError, utf8Length } from "@hushlog/logger/internal/runtime";
import type { Outcome } from "@hushlog/logger/internal/sinks";
import type { HttpClient } from "../http/client.js";
import { below, type Endpoint, endpointOf, headersOf } from "../http/endpoint.js";
import { isSuccess, jsonOf, type Reply } from "../http/reply.js";
import { formattedObject } from "../shipping/json-text.js";
import { type Line, refusal } from "../shipping/outcomes.js";
import {
  type Protocol,
  planRemoteSink,
  type RemoteSinkArgs,
  type SinkPlan,
} from "../shipping/remote-sink.js";
import { type Warn, warnOnStderr } from "../shipping/skipped-sink.js";
import { SEQ_SINK_ARGS } from "./seq-sink.schema.js";
import { isStandIn, standInFor } from "./stand-in.js";

/** The arguments of `seqSink`. */
export interface SeqSinkArgs extends RemoteSinkArgs {
  /** Such as `http://localhost:5341`. A path in it is kept. */
  readonly serverUrl: string | URL;
  /** Sent as `X-Seq-ApiKey`, unless it is blank. @secret */
  readonly apiKey?: string | null | undefined;
  /** A larger event is counted as failed, and Seq gets a sample of it. null lifts the limit. @default 262144 */
  readonly eventBodyLimitBytes?: number | null | undefined;
  /** A switch that follows the minimum level that Seq sets for the API key. */
  readonly controlLevelSwitch?: LevelSwitch | undefined;
  /** Writes each event as CLEF, in place of `CompactJsonFormatter`. */
  readonly payloadFormatter?: Formatter | undefined;
}

const LEVEL_CHECK_MS = 120_000;

/** Sends events to a Seq server. */
export function seqSink(args: SeqSinkArgs): Sink {
  warnOfUnknownArguments("seqSink", args, SEQ_SINK_ARGS);
  return planSeqSink(args, warnOnStderr)();
}

export function planSeqSink(args: SeqSinkArgs, warn: Warn): SinkPlan {
  return planRemoteSink(new SeqProtocol(args), args, warn);
}

class SeqProtocol implements Protocol {
  readonly name = "Seq";
  readonly extension = "seq";
  readonly requestBytes = 1_048_576;
  readonly address: string;
  readonly idle: Protocol["idle"];
  readonly #format: (event: EventRecord) => string;
  readonly #eventBytes: number;
  readonly #levelSwitch: LevelSwitch | undefined;
  /** The present API and that of older servers, the one that worked last first. */
  readonly #endpoints: Endpoint[];
  /** What the switch said before Seq changed it. */
  #ownLevel: LogLevel | undefined;
  #lastAsked = performance.now();

  constructor(args: SeqSinkArgs) {
    const server = endpointOf(
      args?.serverUrl,
      "serverUrl",
      headersOf([["X-Seq-ApiKey", args?.apiKey]], "apiKey"),
    );
    this.address = server.url.origin;
    const older = below(server, "/api/events/raw");
    older.url.search += older.url.search === "" ? "clef" : "&clef";
    this.#endpoints = [below(server, "/ingest/clef"), older];
    this.#eventBytes = argumentReader(SEQ_SINK_ARGS, args)("eventBodyLimitBytes");

    const { payloadFormatter, controlLevelSwitch } = args;
    const clef = new CompactJsonFormatter();
    this.#format = payloadFormatter
      ? (event) => formattedObject(payloadFormatter, event).text
      : (event) => clef.format(event).slice(0, -1);

    if (!controlLevelSwitch) return;
    if (!isLevelSwitch(controlLevelSwitch)) throw new TypeError("controlLevelSwitch must be a LevelSwitch.");
    this.#levelSwitch = controlLevelSwitch;
    // A level so high that nothing is sent could otherwise never be lowered again.
    this.idle = (http, signal) =>
      performance.now() - this.#lastAsked >= LEVEL_CHECK_MS && this.deliver([], http, signal);
  }

  pack(event: EventRecord): string {
    const line = this.#format(event);
    if (utf8Length(line) <= this.#eventBytes) return line;
    const standIn = standInFor(event, line, this.#eventBytes);
    if (standIn !== undefined) return standIn;
    throw new ReportableError(`it is larger than eventBodyLimitBytes (${this.#eventBytes})`);
  }

  async deliver(batch: readonly Line[], http: HttpClient, signal: AbortSignal): Promise<Outcome<string>> {
    this.#lastAsked = performance.now();
    const headers = { "content-type": "application/vnd.serilog.clef; charset=utf-8" };
    const request = { headers, body: batch.map(({ payload }) => `${payload}\n`).join(""), signal };
    let reply = await http.send(this.#endpoints[0], request);
    if (reply.status === 404) {
      reply = await http.send(this.#endpoints[1], request);
      if (reply.status !== 404) this.#endpoints.reverse();
    }
    if (!isSuccess(reply.status)) return refusal(batch, reply, () => true);
    this.#followLevel(reply);
    return {
      refused: batch.filter(({ payload }) => isStandIn(payload)),
      reason: "eventBodyLimitBytes is exceeded, so Seq has only a sample",
    };
  }

  #followLevel(reply: Reply): void {
    const levelSwitch = this.#levelSwitch;
    if (levelSwitch === undefined) return;
    const rank = findRank(jsonOf<{ MinimumLevelAccepted: unknown }>(reply).MinimumLevelAccepted);
    if (rank !== undefined) {
      this.#ownLevel ??= levelSwitch.minimumLevel;
      levelSwitch.minimumLevel = LEVELS[rank];
    } else if (this.#ownLevel !== undefined) {
      levelSwitch.minimumLevel = this.#ownLevel;
      this.#ownLevel = undefined;
    }
  }
}
