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

export const DEFAULT_NODE = "http://localhost:9200";

/** With `nodeUris`. Elastic's own sink has the default of the other remote sinks. */
export const COMMUNITY_BATCH_SIZE = 50;

/**
 * The arguments of `openSearchSink` and `elasticsearchSink`. With `nodeUris` they are those of Serilog's
 * community sinks; with `nodes`, `dataStream` or `bootstrapMethod` instead, those of Elastic's own sink.
 */
export interface OpenSearchSinkArgs extends Omit<RemoteSinkArgs, "period"> {
  /** The nodes' URLs, as a list or separated by `,` or `;`. */
  readonly nodeUris?: string | readonly string[] | undefined;
  /** In place of `nodeUris`, as in Elastic's sink: writes ECS documents to a data stream. */
  readonly nodes?: string | readonly string[] | undefined;
  /** In place of `nodes`: the Cloud ID of a deployment in Elastic Cloud. @secret */
  readonly cloudId?: string | null | undefined;
  /** The index; `{0:…}` formats the event's time in UTC. @default logstash-{0:yyyy.MM.dd} */
  readonly indexFormat?: string | null | undefined;
  /** The data stream, with `nodes`. A short name is completed: `logs-shop` is `logs-shop-default`. @default logs-dotnet-default */
  readonly dataStream?: string | null | undefined;
  /**
   * How many seconds a batch that is not full waits for more.
   * @fractional
   * @unit seconds
   * @minimum 0
   * @default 2
   */
  readonly period?: number | undefined;
  /**
   * How many seconds one request may take.
   * @fractional
   * @unit seconds
   * @exclusiveMinimum 0
   * @default 5
   */
  readonly connectionTimeout?: number | undefined;
  /** Headers for each request: `name=value;name=value`. @secret */
  readonly connectionGlobalHeaders?: string | null | undefined;
  /** An encoded Elasticsearch API key. @secret */
  readonly apiKey?: string | null | undefined;
  /** For basic authentication. @secret */
  readonly username?: string | null | undefined;
  /** For basic authentication. @secret */
  readonly password?: string | null | undefined;
  /** Puts properties at the top of the document, not under `fields`. */
  readonly inlineFields?: boolean | undefined;
  /** Writes each document, as one JSON object. */
  readonly customFormatter?: Formatter | undefined;
  /** How numbers and dates are written. */
  readonly formatProvider?: FormatProvider | undefined;
  /** Properties that are left out of the document and of its message. @strict */
  readonly filterProperties?: readonly string[] | undefined;
  /** Names the machine in ECS documents. @default true */
  readonly includeHost?: boolean | undefined;
  /** Gives the process id in ECS documents. @default true */
  readonly includeProcess?: boolean | undefined;
  /** Gives the trace ids in ECS documents. @default true */
  readonly includeActivity?: boolean | undefined;
  /** An ingest pipeline. */
  readonly pipelineName?: string | null | undefined;
  /** Compresses requests. */
  readonly gzip?: boolean | undefined;
  /** An event of more bytes is counted as failed. @minimum 0 */
  readonly singleEventSizePostingLimit?: number | null | undefined;
  /** Takes the events that cannot be delivered. */
  readonly failureSink?: Sink | undefined;
  /** If given, `failureSink` is used only when this says so. */
  readonly emitEventFailure?: Flags<(typeof EVENT_FAILURE)[number]> | undefined;
  /** Takes a document that its own index refuses in every form. */
  readonly deadLetterIndexName?: string | null | undefined;
  /** Installs an index template before the first batch. */
  readonly autoRegisterTemplate?: boolean | undefined;
  /** The template's name. Giving it installs the template. @default serilog-events-template */
  readonly templateName?: string | null | undefined;
  /** Replaces a template of that name. */
  readonly overwriteTemplate?: boolean | undefined;
  /** What follows if the template is refused. @default IndexAnyway */
  readonly registerTemplateFailure?: Flags<(typeof TEMPLATE_FAILURE)[number]> | undefined;
  /** For the template. */
  readonly numberOfShards?: number | null | undefined;
  /** For the template. @minimum 0 */
  readonly numberOfReplicas?: number | null | undefined;
  /** Installs the data stream's template. With `Failure`, events wait while it is refused. @default None */
  readonly bootstrapMethod?: (typeof BOOTSTRAP_METHODS)[number] | undefined;
  /** A lifecycle policy for the data stream's template. */
  readonly ilmPolicy?: string | null | undefined;
  /**
   * Times `bufferFileCountLimit`, the limit of the disk buffer, unless `bufferSizeLimitBytes` is given.
   * @default 104857600
   */
  readonly bufferFileSizeLimitBytes?: number | null | undefined;
  /** See `bufferFileSizeLimitBytes`. @default 31 */
  readonly bufferFileCountLimit?: number | null | undefined;
  /** In milliseconds: replaces `period` when there is a disk buffer. @minimum 0 */
  readonly bufferLogShippingInterval?: number | undefined;
}

export function isElasticFamily(args: OpenSearchSinkArgs): boolean {
  return (
    args.nodeUris === undefined &&
    (args.nodes ?? (args.cloudId || undefined) ?? args.dataStream ?? args.bootstrapMethod) !== undefined
  );
}
