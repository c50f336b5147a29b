import type { Sink } from "@hushlog/logger";
import { warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { quoteJson } from "@hushlog/logger/internal/rendering";
import { argumentReader, ReportableError, textOfUtf8, utf8Length } from "@hushlog/logger/internal/runtime";
import type { Outcome } from "@hushlog/logger/internal/sinks";
import { basicLogin, below, type Endpoint, endpointOf, headersOf } from "../http/endpoint.js";
import { isSuccess, type Reply, retryAfterOf } from "../http/reply.js";
import { checkedFormatter } from "../shipping/json-text.js";
import { finalRefusal, isPassing, type Line, refusal } from "../shipping/outcomes.js";
import { type Protocol, planRemoteSink, type SinkPlan } from "../shipping/remote-sink.js";
import { type Warn, warnOnStderr } from "../shipping/skipped-sink.js";
import type { GrafanaLokiSinkArgs } from "./args.js";
import { GRAFANA_LOKI_SINK_ARGS } from "./args.schema.js";
import { labelWriter, metadataWriter } from "./labels.js";
import { lokiJsonFormatter } from "./loki-json.js";

/** It looks like success, but nothing is stored. */
const INGESTION_BLOCKED = 260;
const NANOSECONDS_IN_MS = 1_000_000;

/** Sends events to Grafana Loki. */
export function grafanaLokiSink(args: GrafanaLokiSinkArgs): Sink {
  warnOfUnknownArguments("grafanaLokiSink", args, GRAFANA_LOKI_SINK_ARGS);
  return planGrafanaLokiSink(args, warnOnStderr)();
}

export function planGrafanaLokiSink(args: GrafanaLokiSinkArgs, warn: Warn): SinkPlan {
  return planRemoteSink(pushProtocol(args ?? {}), args, warn);
}

function pushProtocol(args: GrafanaLokiSinkArgs): Protocol {
  const given = argumentReader(GRAFANA_LOKI_SINK_ARGS, args);
  const endpoint = pushEndpoint(args);
  const [labelsOf, metadataOf, timestampOf] = [labelWriter(args), metadataWriter(args), entryClock()];
  const formatter = args.textFormatter
    ? checkedFormatter(args.textFormatter, "textFormatter")
    : lokiJsonFormatter({ ...args, traceIdMode: given("traceIdMode"), spanIdMode: given("spanIdMode") });
  const lineBytes = given("lineLimitBytes");
  return {
    name: "GrafanaLoki",
    address: endpoint.url.origin,
    extension: "loki",
    // A request over a stream's rate, 3 MB a second, might never be taken.
    requestBytes: 1_000_000,
    pack(event) {
      const line = formatter.format(event).replace(/\r?\n$/, "");
      if (utf8Length(line) > lineBytes)
        throw new ReportableError(`it is larger than lineLimitBytes (${lineBytes})`);
      const entry = [`"${timestampOf(event.time)}"`, quoteJson(line), metadataOf(event) ?? []].flat();
      return `${labelsOf(event)}\t[${entry.join(",")}]`;
    },
    async deliver(batch, http, signal) {
      return outcomeOf(batch, await http.send(endpoint, { body: bodyOf(batch), gzip: args.gzip, signal }));
    },
  };
}

function pushEndpoint({ uri, credentials, tenant, headers }: GrafanaLokiSinkArgs): Endpoint {
  const server = endpointOf(uri, "uri", {
    "content-type": "application/json",
    ...(credentials?.login && basicLogin(credentials.login, credentials.password ?? "")),
    ...headersOf([["X-Scope-OrgID", tenant]], "tenant"),
    ...headersOf(Object.entries(headers ?? {}), "headers"),
  });
  return below(server, "/loki/api/v1/push");
}

/**
 * Loki drops an entry with the time and line of the one before, and our times are milliseconds. So the
 * nanoseconds count events, from a random start that keeps two processes of one stream apart.
 */
function entryClock(): (time: number) => string {
  let latest = Number.NEGATIVE_INFINITY;
  let count = 0;
  return (time) => {
    count =
      time > latest ? Math.floor((Math.random() * NANOSECONDS_IN_MS) / 2) : (count + 1) % NANOSECONDS_IN_MS;
    latest = Math.max(latest, time);
    return `${Math.floor(time)}${String(count).padStart(6, "0")}`;
  };
}

function bodyOf(batch: readonly Line[]): string {
  const entriesByLabels = new Map<string, string[]>();
  for (const { payload } of batch) {
    const [labels, entry] = payload.split("\t");
    if (!entriesByLabels.get(labels)?.push(entry)) entriesByLabels.set(labels, [entry]);
  }
  const streams = [...entriesByLabels].map(
    ([labels, entries]) => `{"stream":${labels},"values":[${entries.join(",")}]}`,
  );
  return `{"streams":[${streams.join(",")}]}`;
}

function outcomeOf(batch: readonly Line[], reply: Reply): Outcome<string> {
  if (reply.status === INGESTION_BLOCKED)
    return {
      retry: batch,
      reason: "the server answered 260: ingestion is blocked",
      retryAfter: retryAfterOf(reply),
    };
  if (isSuccess(reply.status)) return {};
  if (reply.status !== 400) return refusal(batch, reply, isPassing);
  // Loki counts what it ignored for one stream alone, so that is the whole loss only if the batch is that stream.
  const [, ignored, total] =
    /total ignored: (\d+) out of (\d+)/.exec(textOfUtf8(reply.body))?.map(Number) ?? [];
  const isCounted = total === batch.length && ignored > 0 && ignored < total;
  return isCounted
    ? { refusedCount: ignored, reason: "the server took only part of a batch" }
    : finalRefusal(batch);
}
