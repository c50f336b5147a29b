import type { FormatProvider, LogEvent, Sink } from "@hushlog/logger";
import { activeSpan } from "@hushlog/logger/internal/context";
import {
  isDraining,
  isEcho,
  restrictedSink,
  runDelivery,
  warnOfUnknownArguments,
} from "@hushlog/logger/internal/delivery";
import { recordOf } from "@hushlog/logger/internal/events";
import { scalarFormatter } from "@hushlog/logger/internal/rendering";
import { argumentReader, describeFault, realTimers, utf8Length } from "@hushlog/logger/internal/runtime";
import { type Line, planShipping } from "@hushlog/logger/internal/shipping";
import type { Destination, Outcome } from "@hushlog/logger/internal/sinks";
import { logRecordOf } from "../opentelemetry/log-record.js";
import { INCLUDED_DATA, type IncludedData } from "../opentelemetry/settings.js";
import { type Flags, flagsOf } from "../shipping/flags.js";
import type { QueuedSinkArgs } from "../shipping/queued-sink.js";
import type { SinkPlan } from "../shipping/remote-sink.js";
import { apiRecordOf, type OtlpRecord } from "./api-record.js";
import { OPEN_TELEMETRY_BRIDGE_SINK_ARGS } from "./bridge-sink.schema.js";
import { globalProvider, type LoggerProviderLike, type SpanIds } from "./logs-api.js";

/** The arguments of `openTelemetryBridgeSink`. */
export interface OpenTelemetryBridgeSinkArgs extends Omit<QueuedSinkArgs, "batchPostingLimit"> {
  /** The SDK's `LoggerProvider`; the global one without it. @resolve loggerProvider */
  readonly loggerProvider?: LoggerProviderLike | undefined;
  /** What a record holds beside the message and the properties. */
  readonly includedData?: Flags<IncludedData> | undefined;
  /** The culture of the message's numbers and dates. */
  readonly formatProvider?: FormatProvider | undefined;
  /** The most events between two flushes of the SDK. It must fit the SDK's own queue. @default 512 */
  readonly batchPostingLimit?: number | undefined;
}

type Packed = [scope: string, record: OtlpRecord, span: SpanIds, isEcho: boolean];

const USUAL_DATA = ["MessageTemplateTextAttribute", "TraceIdField", "SpanIdField"] as const;
const BATCH_BYTES = 2 * 1_048_576;
const LONGEST_TIMEOUT_MS = 86_400_000;

/** Hands events to OpenTelemetry's logs API, so that the app's own SDK exports them. */
export function openTelemetryBridgeSink(args: OpenTelemetryBridgeSinkArgs = {}): Sink {
  warnOfUnknownArguments("openTelemetryBridgeSink", args, OPEN_TELEMETRY_BRIDGE_SINK_ARGS);
  return planBridgeSink(args)();
}

export function planBridgeSink(args: OpenTelemetryBridgeSinkArgs): SinkPlan {
  const given = argumentReader(OPEN_TELEMETRY_BRIDGE_SINK_ARGS, args);
  const { loggerProvider } = args;
  if (loggerProvider && typeof loggerProvider.getLogger !== "function")
    throw new TypeError("loggerProvider must be an object with a method named getLogger.");
  const included = flagsOf<IncludedData>(args.includedData ?? USUAL_DATA, INCLUDED_DATA, "includedData");
  const scalars = scalarFormatter(args.formatProvider);
  const timeout = Math.min(given("requestTimeout"), LONGEST_TIMEOUT_MS);
  const destination: Destination<string> = {
    name: "OpenTelemetryBridge",
    mayLog: true,
    pack(event) {
      const { scope, record } = logRecordOf(recordOf(event), included, scalars);
      const span = included.has("TraceIdField") ? spanOf(event) : {};
      return `[${scope},${record},${JSON.stringify(span)},${isEcho()}]`;
    },
    sizeOf: (line) => utf8Length(line) + 1,
    async deliver(batch) {
      const provider = loggerProvider ?? globalProvider();
      if (provider !== undefined) return handOver(batch, provider, timeout);
      return { retry: batch, reason: "no global LoggerProvider is registered yet" };
    },
    close() {},
  };
  const open = planShipping(destination, given, { extension: "otelbridge", requestBytes: BATCH_BYTES });
  return () => restrictedSink(open(), args);
}

/** What the active span adds to the event's own ids. One that comes out of a queue was logged under another. */
function spanOf({ traceId }: LogEvent): SpanIds {
  const active = activeSpan()?.spanContext();
  if (active === undefined || (traceId === undefined ? isDraining() : traceId !== active.traceId)) return {};
  return { traceId: active.traceId, spanId: active.spanId, traceFlags: active.traceFlags };
}

function handOver(
  batch: readonly Line[],
  provider: LoggerProviderLike,
  timeout: number,
): Promise<Outcome<string>> {
  const packed: Packed[] = batch.map(({ payload }) => JSON.parse(payload));
  // An exporter may log, as to a console that is captured.
  const isOfEchoes = 2 * packed.filter(([, , , echoes]) => echoes).length > packed.length;
  return runDelivery(async (delivery) => {
    let reason = "";
    const refused = batch.filter((_, index) => {
      const [scope, record, span] = packed[index];
      try {
        provider.getLogger(scope || "hushlog").emit(apiRecordOf(record, span));
        return false;
      } catch (fault) {
        reason = `the SDK threw ${describeFault(fault)}`;
        return true;
      }
    });
    await flush(provider, timeout);
    delivery.isUnderWay = false;
    return { refused, reason };
  }, isOfEchoes);
}

/**
 * The SDK's queue drops what it has no room for without a count, so the next batch waits for it. A failed
 * export is the SDK's to retry and to report: handing the batch over again would repeat it in every exporter.
 */
function flush(provider: LoggerProviderLike, timeout: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = realTimers.setTimeout(resolve, timeout);
    timer.unref?.();
    const done = (): void => {
      realTimers.clearTimeout(timer);
      resolve();
    };
    new Promise((flushed) => flushed(provider.forceFlush?.())).then(done, done);
  });
}
