import type { Sink } from "@hushlog/logger";
import { DEFAULT_CAPTURE, Snapshot } from "@hushlog/logger/internal/capture";
import { warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { scalarFormatter } from "@hushlog/logger/internal/rendering";
import { isSuccess, jsonOf, type Reply } from "../http/reply.js";
import { finalRefusal, type Line, refusal } from "../shipping/outcomes.js";
import { type Protocol, planRemoteSink, type SinkPlan } from "../shipping/remote-sink.js";
import { skippedSink, type Warn, warnOnStderr } from "../shipping/skipped-sink.js";
import { keyValuesText, logRecordOf } from "./log-record.js";
import { protobufOf, rejectedCountOf } from "./protobuf.js";
import { type OpenTelemetrySinkArgs, type OtlpSettings, otlpSettings } from "./settings.js";
import { OPEN_TELEMETRY_SINK_ARGS } from "./settings.schema.js";

const NAME = "OpenTelemetry";
const RETRYABLE = [429, 502, 503, 504];

/** Sends events to an OpenTelemetry collector or back end, as OTLP over HTTP. */
export function openTelemetrySink(args: OpenTelemetrySinkArgs = {}): Sink {
  warnOfUnknownArguments("openTelemetrySink", args, OPEN_TELEMETRY_SINK_ARGS);
  return planOpenTelemetrySink(args, warnOnStderr)();
}

export function planOpenTelemetrySink(args: OpenTelemetrySinkArgs, warn: Warn): SinkPlan {
  const settings = otlpSettings(args, warn);
  return settings === undefined
    ? () => skippedSink(NAME)
    : planRemoteSink(otlpProtocol(settings, args), { ...args, ...settings.network }, warn);
}

function otlpProtocol(settings: OtlpSettings, { formatProvider }: OpenTelemetrySinkArgs): Protocol {
  const { endpoint, isProtobuf, gzip, included } = settings;
  const scalars = scalarFormatter(formatProvider);
  const resource = resourceText(settings.resource);
  const headers = { "content-type": isProtobuf ? "application/x-protobuf" : "application/json" };
  return {
    name: NAME,
    address: endpoint.url.origin,
    extension: "otlp",
    // Well under the 20 MiB that the specification suggests, since hosted back ends take less.
    requestBytes: 3_000_000,
    pack(event) {
      const { scope, record } = logRecordOf(event, included, scalars);
      return `${scope}\t${record}`;
    },
    async deliver(batch, http, signal) {
      const json = `{"resourceLogs":[{"resource":${resource},"scopeLogs":${scopeLogsText(batch)}}]}`;
      const reply = await http.send(endpoint, {
        headers,
        body: isProtobuf ? protobufOf(json) : json,
        gzip,
        signal,
      });
      if (reply.status === 400) return finalRefusal(batch);
      if (!isSuccess(reply.status)) return refusal(batch, reply, (status) => RETRYABLE.includes(status));
      const rejected = rejectedIn(reply, isProtobuf);
      return {
        refusedCount: rejected > 0 ? Math.min(Math.trunc(rejected), batch.length) : 0,
        reason: "the server took only part of a batch",
      };
    },
  };
}

function resourceText(attributes: OtlpSettings["resource"]): string {
  const snapshot = new Snapshot(DEFAULT_CAPTURE);
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const values = new Map(given.map(([key, value]) => [key, snapshot.capture(value, "destructure")]));
  return `{"attributes":${keyValuesText(values, false)}}`;
}

function scopeLogsText(batch: readonly Line[]): string {
  const recordsByScope = new Map<string, string[]>();
  for (const { payload } of batch) {
    const [scope, record] = payload.split("\t");
    if (!recordsByScope.get(scope)?.push(record)) recordsByScope.set(scope, [record]);
  }
  const scopes = [...recordsByScope].map(
    ([name, records]) => `{"scope":{"name":${name}},"logRecords":[${records.join(",")}]}`,
  );
  return `[${scopes.join(",")}]`;
}

/** A server should answer in the request's encoding, but some always use one. */
function rejectedIn(reply: Reply, wasProtobuf: boolean): number {
  const type = reply.headers["content-type"] ?? "";
  if (type.includes("protobuf") || (wasProtobuf && !type.includes("json")))
    return rejectedCountOf(Buffer.from(reply.body));
  const { partialSuccess } = jsonOf<{ partialSuccess: { rejectedLogRecords?: unknown } | null }>(reply);
  return Number(partialSuccess?.rejectedLogRecords ?? 0);
}
