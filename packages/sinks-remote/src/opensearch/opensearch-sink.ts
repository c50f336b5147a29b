import { fallbackChainSink, type Sink } from "@hushlog/logger";
import { limitOf } from "@hushlog/logger/internal/sinks";
import { flagsOf } from "../shipping/flags.js";
import { planRemoteSink, type RemoteSinkArgs, type SinkPlan } from "../shipping/remote-sink.js";
import { type Warn, warnOnStderr } from "../shipping/skipped-sink.js";
import { BULK_DEFAULTS, EVENT_FAILURE, isElasticFamily, type OpenSearchSinkArgs } from "./args.js";
import { BulkProtocol } from "./bulk-protocol.js";

/** Sends events to OpenSearch, each exactly once. */
export function openSearchSink(args: OpenSearchSinkArgs): Sink {
  return planBulkSink("OpenSearch", args ?? {}, warnOnStderr)();
}

/** Sends events to Elasticsearch, each exactly once. */
export function elasticsearchSink(args: OpenSearchSinkArgs): Sink {
  return planBulkSink("Elasticsearch", args ?? {}, warnOnStderr)();
}

export function planBulkSink(name: string, args: OpenSearchSinkArgs, warn: Warn): SinkPlan {
  const onFailure = flagsOf(args.emitEventFailure ?? "WriteToFailureSink", EVENT_FAILURE, "emitEventFailure");
  if (onFailure.has("ThrowException") || onFailure.has("RaiseCallback")) {
    warn(
      "ThrowException and RaiseCallback are ignored: a failure is counted and reported.",
      "emitEventFailure",
    );
  }
  const open = planRemoteSink(new BulkProtocol(name, args), sharedArgsOf(args));
  const { failureSink } = args;
  if (!failureSink || !onFailure.has("WriteToFailureSink")) return open;
  return () => fallbackChainSink({ configureSink: open(), configureFallback: failureSink });
}

/** These sinks have other names and units than the rest for the same things. */
function sharedArgsOf(args: OpenSearchSinkArgs): RemoteSinkArgs {
  const shippingInterval = args.bufferBaseFilename ? args.bufferLogShippingInterval : undefined;
  const shared = {
    ...args,
    batchPostingLimit:
      args.batchPostingLimit ?? (isElasticFamily(args) ? undefined : BULK_DEFAULTS.batchPostingLimit),
    period: shippingInterval ?? secondsOf(args, "period") * 1000,
    requestTimeout: args.requestTimeout ?? secondsOf(args, "connectionTimeout") * 1000,
  };
  const isSizedByFiles =
    args.bufferFileSizeLimitBytes !== undefined || args.bufferFileCountLimit !== undefined;
  if (!isSizedByFiles || args.bufferSizeLimitBytes !== undefined) return shared;
  const factor = (name: "bufferFileSizeLimitBytes" | "bufferFileCountLimit"): number =>
    limitOf(args[name], BULK_DEFAULTS[name], name);
  return {
    ...shared,
    bufferSizeLimitBytes: factor("bufferFileSizeLimitBytes") * factor("bufferFileCountLimit"),
  };
}

function secondsOf(args: OpenSearchSinkArgs, name: "period" | "connectionTimeout"): number {
  const seconds = args[name] ?? BULK_DEFAULTS[name];
  if (typeof seconds === "number" && (name === "period" ? seconds >= 0 : seconds > 0)) return seconds;
  throw new RangeError(`${name} must be a positive number of seconds.`);
}
