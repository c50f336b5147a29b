import type { Formatter } from "@hushlog/logger";
import type { RemoteSinkArgs } from "../shipping/remote-sink.js";

export const BATCH_FORMATS = ["Array", "Ndjson", "Text", "Splunk"] as const;

/** The arguments of `httpSink`. */
export interface HttpSinkArgs extends RemoteSinkArgs {
  /** Where each batch is posted. @secret */
  readonly requestUri: string | URL;
  /** Headers for each request, such as an API key. A `Content-Type` replaces that of the batch format. @secret */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Writes each event; `NormalRenderedTextFormatter` without it. What is no JSON object is sent as a string. */
  readonly textFormatter?: Formatter | undefined;
  /**
   * The body: a JSON array, JSON lines, lines of text, or events for Splunk's HTTP Event Collector.
   * @default Array
   */
  readonly batchFormatter?: (typeof BATCH_FORMATS)[number] | undefined;
  /** In place of `batchPostingLimit`. null lifts the limit. */
  readonly logEventsInBatchLimit?: number | null | undefined;
  /** About the most bytes in one request, before compression. null lifts the limit. @default 1000000 */
  readonly batchSizeLimitBytes?: number | null | undefined;
  /** A larger event is counted as failed. */
  readonly logEventLimitBytes?: number | null | undefined;
  /** Compresses requests. */
  readonly gzip?: boolean | undefined;
}
