import type { FormatProvider, Sink } from "@hushlog/logger";
import { warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { quoteJson, scalarFormatter } from "@hushlog/logger/internal/rendering";
import type { Outcome } from "@hushlog/logger/internal/sinks";
import type { HttpClient } from "../http/client.js";
import { type HeaderTable, headersOf } from "../http/endpoint.js";
import { isSuccess, jsonOf, type Reply, retryAfterOf } from "../http/reply.js";
import { mergedText } from "../shipping/json-text.js";
import { type Line, refusal } from "../shipping/outcomes.js";
import {
  type Protocol,
  planRemoteSink,
  type RemoteSinkArgs,
  type SinkPlan,
} from "../shipping/remote-sink.js";
import { skippedSink, type Warn, warnOnStderr } from "../shipping/skipped-sink.js";
import { APPLICATION_INSIGHTS_SINK_ARGS } from "./application-insights-sink.schema.js";
import { type Connection, parseConnectionString } from "./connection-string.js";
import { isRegionalRedirect } from "./regions.js";
import { type TelemetryKind, telemetryItemOf } from "./telemetry-item.js";

/** The arguments of `applicationInsightsSink`. */
export interface ApplicationInsightsSinkArgs extends RemoteSinkArgs {
  /** Without it or a key, `APPLICATIONINSIGHTS_CONNECTION_STRING` is read. @secret */
  readonly connectionString?: string | null | undefined;
  /** A key alone, which sends to the global endpoint. @secret */
  readonly instrumentationKey?: string | null | undefined;
  /**
   * `Traces` or `Events`, or the .NET name of `TraceTelemetryConverter` or `EventTelemetryConverter`.
   * @default Traces
   */
  readonly telemetryConverter?: string | undefined;
  /** The service's name in the application map. */
  readonly roleName?: string | undefined;
  /**
   * An object that gives Entra tokens, as the credentials of `@azure/identity` do.
   * @resolve tokenCredential
   */
  readonly credential?: { getToken(scope: string): Promise<AccessToken | null> } | undefined;
  /** Compresses requests. */
  readonly gzip?: boolean | undefined;
  /** How numbers and dates are written. */
  readonly formatProvider?: FormatProvider | undefined;
}

interface AccessToken {
  readonly token: string;
  readonly expiresOnTimestamp: number;
}

interface ItemError {
  readonly index?: unknown;
  readonly statusCode?: unknown;
  readonly message?: unknown;
}

const NAME = "ApplicationInsights";
const RETRYABLE: readonly unknown[] = [401, 403, 408, 429, 439, 500, 502, 503, 504];
const TOKEN_MARGIN_MS = 120_000;
const KEY_VARIABLE = "APPLICATIONINSIGHTS_CONNECTION_STRING";

/** Sends events to Azure Application Insights. Without a connection string it warns and sends nothing. */
export function applicationInsightsSink(args: ApplicationInsightsSinkArgs = {}): Sink {
  warnOfUnknownArguments("applicationInsightsSink", args, APPLICATION_INSIGHTS_SINK_ARGS);
  return planApplicationInsightsSink(args, warnOnStderr)();
}

export function planApplicationInsightsSink(args: ApplicationInsightsSinkArgs, warn: Warn): SinkPlan {
  const kind = kindOf(args.telemetryConverter ?? APPLICATION_INSIGHTS_SINK_ARGS.telemetryConverter.default);
  const candidates = [
    args.connectionString,
    `InstrumentationKey=${args.instrumentationKey ?? ""}`,
    process.env[KEY_VARIABLE],
  ];
  for (const candidate of candidates) {
    const connection = parseConnectionString(candidate ?? "");
    if (connection !== undefined) return planRemoteSink(trackProtocol(connection, kind, args), args, warn);
  }
  warn(
    `The ${NAME} sink is skipped: neither connectionString nor ${KEY_VARIABLE} holds an InstrumentationKey.`,
  );
  return () => skippedSink(NAME);
}

function kindOf(converter: string): TelemetryKind {
  const kind = /(?:^|[.:])(trace|event)(?:s|TelemetryConverter)\s*(?:,|$)/i.exec(converter)?.[1];
  if (kind !== undefined) return kind.toLowerCase() === "event" ? "Event" : "Trace";
  throw new RangeError("telemetryConverter must name TraceTelemetryConverter or EventTelemetryConverter.");
}

function trackProtocol(
  connection: Connection,
  kind: TelemetryKind,
  args: ApplicationInsightsSinkArgs,
): Protocol {
  const host = process.getBuiltinModule("node:os").hostname();
  const tags = { "ai.cloud.role": args.roleName, "ai.cloud.roleInstance": host };
  const settings = { kind, tags, scalars: scalarFormatter(args.formatProvider) };
  // Added when sending, so that the key is never in a disk buffer.
  const keyMember = `{"iKey":${quoteJson(connection.instrumentationKey)}}`;
  let access: AccessToken | null = null;
  let { endpoint } = connection;

  async function authorization(http: HttpClient): Promise<HeaderTable> {
    if (args.credential === undefined) return {};
    if (access === null || access.expiresOnTimestamp - Date.now() < TOKEN_MARGIN_MS) {
      access = await http.withinTimeout(
        Promise.resolve(args.credential.getToken(connection.tokenScope)),
        "the credential",
      );
    }
    return headersOf(access ? [["authorization", `Bearer ${access.token}`]] : [], "The token");
  }

  return {
    name: NAME,
    address: connection.endpoint.url.origin,
    extension: "appinsights",
    // No item is under 100 bytes, so this also keeps a request under 64,000 of them.
    requestBytes: 3_000_000,
    pack: (event) => telemetryItemOf(event, settings),
    async deliver(batch, http, signal) {
      const headers = { "content-type": "application/json", ...(await authorization(http)) };
      const body = `[${batch.map(({ payload }) => mergedText(payload, keyMember)).join(",")}]`;
      const request = { headers, body, gzip: args.gzip, mayRedirect: isRegionalRedirect, signal };
      const asked = endpoint;
      // The region that answers is asked first next time, until it fails.
      endpoint = connection.endpoint;
      const reply = await http.send(asked, request);
      if (isSuccess(reply.status) && reply.url.origin !== endpoint.url.origin)
        endpoint = { ...endpoint, url: reply.url };
      if (reply.status === 401) access = null;
      return outcomeOf(batch, reply);
    },
  };
}

function outcomeOf(batch: readonly Line[], reply: Reply): Outcome<string> {
  const { errors } = jsonOf<{ errors: (ItemError | null)[] }>(reply);
  const byIndex = new Map(Array.isArray(errors) ? errors.map((error) => [error?.index, error]) : []);
  if (reply.status === 206 && !Array.isArray(errors))
    return { retry: batch, reason: "the server's answer cannot be read" };
  // A 400 that lists every item leaves nothing for halving to find.
  const isItemized =
    isSuccess(reply.status) || (reply.status === 400 && batch.every((_, index) => byIndex.has(index)));
  if (!isItemized) return refusal(batch, reply, (status) => RETRYABLE.includes(status));

  const retry: Line[] = [];
  const refused: Line[] = [];
  const statuses = new Set<number>();
  for (const [index, line] of batch.entries()) {
    const error = byIndex.get(index);
    if (!error) continue;
    const isSampledOut = /sampled out/i.test(String(error.message));
    (RETRYABLE.includes(error.statusCode) && !isSampledOut ? retry : refused).push(line);
    statuses.add(Number(error.statusCode));
  }
  const reason = `the server answered ${[...statuses].join(" and ")} for some items`;
  return { retry, refused, reason, retryAfter: retryAfterOf(reply) };
}
