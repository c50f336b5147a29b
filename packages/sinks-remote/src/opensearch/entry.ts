import type { ArgumentSchema, PluginEntry, Sink } from "@hushlog/logger";
import { FORMAT_PROVIDER_ARGUMENT, timeSpanSchema } from "@hushlog/logger/internal/plugins";
import {
  flagSchema,
  flagsSchema,
  GZIP_ARGUMENT,
  IGNORED,
  limitSchema,
  REMOTE_ARGUMENTS,
  secretSchema,
  textSchema,
} from "../shipping/arguments.js";
import { remoteEntry } from "../shipping/entry.js";
import {
  BOOTSTRAP_METHODS,
  BULK_DEFAULTS,
  EVENT_FAILURE,
  type OpenSearchSinkArgs,
  TEMPLATE_FAILURE,
} from "./args.js";
import { planBulkSink } from "./opensearch-sink.js";

const UNSUPPORTED = {
  useSniffing: "Only the nodes that are listed are used.",
  proxy: "Requests go straight to the nodes.",
  proxyUsername: "Requests go straight to the nodes.",
  proxyPassword: "Requests go straight to the nodes.",
  fingerprint: "Name the certificate's authority in NODE_EXTRA_CA_CERTS.",
  maxRetries: "retryTimeLimit decides when retries end.",
  includeUser: "Use the enricher WithEnvironmentUserName.",
  templateCustomSettings: "Install the template yourself.",
  customDurableFormatter: "customFormatter also serves the disk buffer.",
};

const NODES = { type: ["string", "array"], items: { type: "string" } } as const;

const ARGS: Record<string, ArgumentSchema> = {
  nodeUris: { ...NODES, description: "The nodes' URLs, separated by `,` or `;`." },
  indexFormat: {
    ...textSchema("The index; `{0:…}` formats the event's time in UTC."),
    default: BULK_DEFAULTS.indexFormat,
  },
  nodes: {
    ...NODES,
    description: "In place of `nodeUris`, as in Elastic's sink: writes ECS documents to a data stream.",
  },
  dataStream: { ...textSchema("The data stream, with `nodes`."), default: BULK_DEFAULTS.dataStream },
  connectionGlobalHeaders: secretSchema("Headers for each request: `name=value;name=value`."),
  apiKey: secretSchema("An encoded Elasticsearch API key."),
  username: secretSchema("For basic authentication."),
  password: secretSchema("For basic authentication."),
  inlineFields: flagSchema("Puts properties at the top of the document, not under `fields`."),
  customFormatter: { resolve: "formatter", description: "Writes each document, as one JSON object." },
  formatProvider: FORMAT_PROVIDER_ARGUMENT,
  filterProperties: {
    type: "array",
    items: { type: "string" },
    strict: true,
    description: "Properties that are left out of the document and of its message.",
  },
  includeHost: flagSchema("Names the machine in ECS documents.", true),
  includeProcess: flagSchema("Gives the process id in ECS documents.", true),
  includeActivity: flagSchema("Gives the trace ids in ECS documents.", true),
  pipelineName: textSchema("An ingest pipeline."),
  gzip: GZIP_ARGUMENT,
  singleEventSizePostingLimit: { ...limitSchema("An event of more bytes is counted as failed."), minimum: 0 },
  failureSink: { resolve: "sink", description: "Takes the events that cannot be delivered." },
  emitEventFailure: flagsSchema("If given, `failureSink` is used only when this says so", EVENT_FAILURE),
  deadLetterIndexName: textSchema("Takes a document that its own index refuses in every form."),
  autoRegisterTemplate: flagSchema("Installs an index template before the first batch."),
  templateName: {
    ...textSchema("The template's name. Giving it installs the template."),
    default: BULK_DEFAULTS.templateName,
  },
  overwriteTemplate: flagSchema("Replaces a template of that name."),
  registerTemplateFailure: {
    ...flagsSchema("What follows if the template is refused", TEMPLATE_FAILURE),
    default: "IndexAnyway",
  },
  numberOfShards: limitSchema("For the template."),
  numberOfReplicas: { ...limitSchema("For the template."), minimum: 0 },
  bootstrapMethod: {
    type: "string",
    enum: BOOTSTRAP_METHODS,
    default: "None",
    description: "Installs the data stream's template. With `Failure`, events wait while it is refused.",
  },
  ilmPolicy: textSchema("A lifecycle policy for the data stream's template."),
  ...REMOTE_ARGUMENTS,
  batchPostingLimit: {
    ...REMOTE_ARGUMENTS.batchPostingLimit,
    default: BULK_DEFAULTS.batchPostingLimit,
    description: "The most events in one batch; 1,000 by default with `nodes`.",
  },
  period: {
    type: "number",
    minimum: 0,
    default: BULK_DEFAULTS.period,
    description: "How many seconds a batch that is not full waits for more.",
  },
  connectionTimeout: {
    type: "number",
    exclusiveMinimum: 0,
    default: BULK_DEFAULTS.connectionTimeout,
    description: "How many seconds one request may take.",
  },
  requestTimeout: timeSpanSchema("Replaces `connectionTimeout`."),
  bufferFileSizeLimitBytes: limitSchema("Times `bufferFileCountLimit` (31), the limit of the disk buffer."),
  bufferFileCountLimit: limitSchema(
    "Times `bufferFileSizeLimitBytes` (100 MiB), the limit of the disk buffer.",
  ),
  bufferLogShippingInterval: {
    type: "integer",
    minimum: 0,
    description: "In milliseconds: replaces `period` when there is a disk buffer.",
  },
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
    args: ARGS,
    unsupported: UNSUPPORTED,
    plan: (args: OpenSearchSinkArgs, warn) => planBulkSink(name, args, warn),
  });
}
