import type { Formatter } from "@hushlog/logger";
import type { RemoteSinkArgs } from "../shipping/remote-sink.js";

/** In the order of Serilog's enum. */
export const FIELD_DESTINATIONS = ["None", "Body", "StructuredMetadata"] as const;

/** The arguments of `grafanaLokiSink`. */
export interface GrafanaLokiSinkArgs extends RemoteSinkArgs {
  /** Loki, with or without `/loki/api/v1/push`. @secret */
  readonly uri: string | URL;
  /** Labels for every event: values by name, or a list of `{ key, value }`. */
  readonly labels?:
    | Readonly<Record<string, string>>
    | readonly { readonly key: string; readonly value: string }[]
    | undefined;
  /** Properties that become labels. Each set of values makes a stream, so choose those that have few. */
  readonly propertiesAsLabels?: readonly string[] | undefined;
  /** Properties that become structured metadata, which needs Loki 3. */
  readonly propertiesAsStructuredMetadata?: readonly string[] | undefined;
  /** Gives the level as the label `level`, and not in the line. @default true */
  readonly handleLogLevelAsLabel?: boolean | undefined;
  /** Where the trace id goes. @default None */
  readonly traceIdMode?: (typeof FIELD_DESTINATIONS)[number] | undefined;
  /** Where the span id goes. @default None */
  readonly spanIdMode?: (typeof FIELD_DESTINATIONS)[number] | undefined;
  /** `login` and `password`, for basic authentication. @secret */
  readonly credentials?: { readonly login: string; readonly password: string } | undefined;
  /** Sent as `X-Scope-OrgID`. */
  readonly tenant?: string | null | undefined;
  /** Headers for each request, such as a bearer token. @secret */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Writes each line; `LokiJsonTextFormatter` without it. */
  readonly textFormatter?: Formatter | undefined;
  /** The server's `max_line_size`. A longer line is counted as failed. null lifts the limit. @default 262144 */
  readonly lineLimitBytes?: number | null | undefined;
  /** Compresses requests. */
  readonly gzip?: boolean | undefined;
}
