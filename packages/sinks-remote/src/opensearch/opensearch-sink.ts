import { fallbackChainSink, type Sink } from "@hushlog/logger";
import { warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { argumentReader } from "@hushlog/logger/internal/runtime";
import { flagsOf } from "../shipping/flags.js";
import { planRemoteSink, type RemoteSinkArgs, type SinkPlan } from "../shipping/remote-sink.js";
import { type Warn, warnOnStderr } from "../shipping/skipped-sink.js";
import { COMMUNITY_BATCH_SIZE, EVENT_FAILURE, isElasticFamily, type OpenSearchSinkArgs } from "./args.js";
import { OPEN_SEARCH_SINK_ARGS } from "./args.schema.js";
import { BulkProtocol } from "./bulk-protocol.js";

/** Sends events to OpenSearch, each exactly once. */
export function openSearchSink(args: OpenSearchSinkArgs): Sink {
  warnOfUnknownArguments("openSearchSink", args, OPEN_SEARCH_SINK_ARGS);
  return planBulkSink("OpenSearch", args ?? {}, warnOnStderr)();
}

/** Sends events to Elasticsearch, each exactly once. */
export function elasticsearchSink(args: OpenSearchSinkArgs): Sink {
  warnOfUnknownArguments("elasticsearchSink", args, OPEN_SEARCH_SINK_ARGS);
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
  const open = planRemoteSink(new BulkProtocol(name, args), sharedArgsOf(args), warn);
  const { failureSink } = args;
  if (!failureSink || !onFailure.has("WriteToFailureSink")) return open;
  return () => fallbackChainSink({ configureSink: open(), configureFallback: failureSink });
}

/** These sinks have other names and units than the rest for the same things. */
function sharedArgsOf(args: OpenSearchSinkArgs): RemoteSinkArgs {
  const given = argumentReader(OPEN_SEARCH_SINK_ARGS, args);
  const shippingInterval = args.bufferBaseFilename ? args.bufferLogShippingInterval : undefined;
  const shared = {
    ...args,
    batchPostingLimit: args.batchPostingLimit ?? (isElasticFamily(args) ? undefined : COMMUNITY_BATCH_SIZE),
    period: shippingInterval ?? given("period") * 1000,
    requestTimeout: args.requestTimeout ?? given("connectionTimeout") * 1000,
  };
  const isSizedByFiles =
    args.bufferFileSizeLimitBytes !== undefined || args.bufferFileCountLimit !== undefined;
  if (!isSizedByFiles || args.bufferSizeLimitBytes !== undefined) return shared;
  return {
    ...shared,
    bufferSizeLimitBytes: given("bufferFileSizeLimitBytes") * given("bufferFileCountLimit"),
  };
}
