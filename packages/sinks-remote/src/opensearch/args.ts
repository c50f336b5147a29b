import type { FormatProvider, Formatter, Sink } from "@hushlog/logger";
import type { Flags } from "../shipping/flags.js";
import type { RemoteSinkArgs } from "../shipping/remote-sink.js";

/** Both are in the order of the bits of Serilog's enums. */
export const EVENT_FAILURE = [
  "WriteToSelfLog",
  "WriteToFailureSink",
  "ThrowException",
  "RaiseCallback",
] as const;
export const TEMPLATE_FAILURE = ["IndexAnyway", "IndexToDeadletterIndex", "Throw", "FailSink"] as const;
export const BOOTSTRAP_METHODS = ["None", "Silent", "Failure"] as const;

export const BULK_DEFAULTS = {
  indexFormat: "logstash-{0:yyyy.MM.dd}",
  templateName: "serilog-events-template",
  dataStream: "logs-dotnet-default",
  node: "http://localhost:9200",
  batchPostingLimit: 50,
  period: 2,
  connectionTimeout: 5,
  bufferFileSizeLimitBytes: 104_857_600,
  bufferFileCountLimit: 31,
} as const;

/**
 * The arguments of `openSearchSink` and `elasticsearchSink`. With `nodeUris` they are those of Serilog's
 * community sinks; with `nodes`, `dataStream` or `bootstrapMethod` instead, those of Elastic's own sink.
 */
export interface OpenSearchSinkArgs extends Omit<RemoteSinkArgs, "period"> {
  /** One or more URLs, as a list or separated by `,` or `;`. */
  readonly nodeUris?: string | readonly string[] | undefined;
  /** The same for Elastic's sink, which writes ECS documents to a data stream. */
  readonly nodes?: string | readonly string[] | undefined;
  /** `{0:…}` formats the event's time in UTC; `logstash-{0:yyyy.MM.dd}` by default. */
  readonly indexFormat?: string | null | undefined;
  /** `logs-dotnet-default` by default. */
  readonly dataStream?: string | null | undefined;
  /** In seconds, unlike the other sinks' period; 2 by default. */
  readonly period?: number | undefined;
  /** How long one request may take, in seconds; 5 by default. */
  readonly connectionTimeout?: number | undefined;
  /** Such as `Authorization=Basic …;X-Tenant=a`. */
  readonly connectionGlobalHeaders?: string | null | undefined;
  readonly apiKey?: string | null | undefined;
  readonly username?: string | null | undefined;
  readonly password?: string | null | undefined;
  /** Puts properties at the top of the document, not under `fields`. */
  readonly inlineFields?: boolean | undefined;
  /** Writes each document, as one JSON object. */
  readonly customFormatter?: Formatter | undefined;
  readonly formatProvider?: FormatProvider | undefined;
  /** Properties that are left out of the document and of its message. */
  readonly filterProperties?: readonly string[] | undefined;
  /** What an ECS document says of the machine, the process and the trace; each is true by default. */
  readonly includeHost?: boolean | undefined;
  readonly includeProcess?: boolean | undefined;
  readonly includeActivity?: boolean | undefined;
  /** An ingest pipeline. */
  readonly pipelineName?: string | null | undefined;
  readonly gzip?: boolean | undefined;
  /** A larger event is counted as failed. */
  readonly singleEventSizePostingLimit?: number | null | undefined;
  /** Takes what cannot be delivered, unless `emitEventFailure` leaves out `WriteToFailureSink`. */
  readonly failureSink?: Sink | undefined;
  readonly emitEventFailure?: Flags<(typeof EVENT_FAILURE)[number]> | undefined;
  /** Takes a document that its own index refuses in every form. */
  readonly deadLetterIndexName?: string | null | undefined;
  /** Installs an index template before the first batch. So does giving `templateName`. */
  readonly autoRegisterTemplate?: boolean | undefined;
  readonly templateName?: string | null | undefined;
  readonly overwriteTemplate?: boolean | undefined;
  readonly registerTemplateFailure?: Flags<(typeof TEMPLATE_FAILURE)[number]> | undefined;
  readonly numberOfShards?: number | null | undefined;
  readonly numberOfReplicas?: number | null | undefined;
  /** Whether the data stream's template is installed, and whether nothing is sent if that is refused. */
  readonly bootstrapMethod?: (typeof BOOTSTRAP_METHODS)[number] | undefined;
  readonly ilmPolicy?: string | null | undefined;
  /** Their product limits the disk buffer, unless `bufferSizeLimitBytes` does. */
  readonly bufferFileSizeLimitBytes?: number | null | undefined;
  readonly bufferFileCountLimit?: number | null | undefined;
  /** In milliseconds: replaces `period` when there is a disk buffer. */
  readonly bufferLogShippingInterval?: number | undefined;
}

export function isElasticFamily(args: OpenSearchSinkArgs): boolean {
  return args.nodeUris === undefined && (args.nodes ?? args.dataStream ?? args.bootstrapMethod) !== undefined;
}
