import type { ArgumentSchema, PluginEntry, Sink } from "@hushlog/logger";
import { skippable } from "@hushlog/logger/internal/plugins";
import { IGNORED, remoteEntry } from "../shipping/entry.js";
import { COMMUNITY_BATCH_SIZE, type OpenSearchSinkArgs } from "./args.js";
import { OPEN_SEARCH_SINK_ARGS } from "./args.schema.js";
import { planBulkSink } from "./opensearch-sink.js";

const UNSUPPORTED = {
  useSniffing: "Only the nodes that are listed are used.",
  fingerprint: "Give the certificate's authority as certificateAuthority.",
  maxRetries: "retryTimeLimit decides when retries end.",
  includeUser: "Use the enricher WithEnvironmentUserName.",
  templateCustomSettings: "Install the template yourself.",
  customDurableFormatter: "customFormatter also serves the disk buffer.",
};

const IN_FILES: Record<string, ArgumentSchema> = {
  batchPostingLimit: {
    default: COMMUNITY_BATCH_SIZE,
    description: "The most events in one batch; 1,000 by default with `nodes`.",
  },
  requestTimeout: { default: undefined, description: "Replaces `connectionTimeout`." },
  batchAction: {
    ...IGNORED,
    description: "Has no effect: `create` is always sent, so that a repeat is recognised.",
  },
  autoRegisterTemplateVersion: IGNORED,
  detectElasticsearchVersion: IGNORED,
  detectOpenSearchVersion: IGNORED,
  typeName: IGNORED,
};

export function bulkEntry(name: "OpenSearch" | "Elasticsearch"): PluginEntry<Sink> {
  return remoteEntry({
    description: `Sends events to ${name} through its bulk API.`,
    args: OPEN_SEARCH_SINK_ARGS,
    inFiles: IN_FILES,
    unsupported: UNSUPPORTED,
    plan: (args: OpenSearchSinkArgs, warn) => planBulkSink(name, args, warn),
  });
}

/** Elastic's sink under its second name, where the one node is `endpoint` or comes from `cloudId`. */
export function elasticCloudEntry(): PluginEntry<Sink> {
  return skippable(
    remoteEntry({
      description:
        "Sends events to a deployment in Elastic Cloud. It is `Elasticsearch` with `endpoint` or `cloudId`.",
      args: OPEN_SEARCH_SINK_ARGS,
      inFiles: { ...IN_FILES, nodes: { aliases: ["endpoint"] } },
      unsupported: UNSUPPORTED,
      plan({ nodes, ...args }: OpenSearchSinkArgs, warn) {
        if (!nodes?.length && !args.cloudId) throw new TypeError("It needs an endpoint or a cloudId.");
        return planBulkSink("Elasticsearch", { ...args, nodes: nodes?.length ? nodes : undefined }, warn);
      },
    }),
  );
}
