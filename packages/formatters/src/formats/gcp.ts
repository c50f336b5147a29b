import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { errorText } from "@hushlog/logger/internal/rendering";
import { environment } from "@hushlog/logger/internal/runtime";
import { lineEncoder } from "../lines/line-encoder.js";
import { group, type LineFormat, type LineOptions } from "../lines/line-format.js";
import { jsonSyntax } from "../lines/syntax.js";
import { isoTime } from "../lines/time.js";

/** Options of `GcpFormatter`. */
export interface GcpFormatterOptions extends LineOptions {
  /** The project that holds the traces; else `GOOGLE_CLOUD_PROJECT`, `GCLOUD_PROJECT` or `GCP_PROJECT`. */
  readonly projectId?: string | undefined;
  /** Groups errors in Error Reporting; else `K_SERVICE`, `CLOUD_RUN_JOB` or `GAE_SERVICE`. */
  readonly service?: string | undefined;
  /** The service's version; else `K_REVISION` or `GAE_VERSION`. */
  readonly version?: string | undefined;
}

/** Writes the JSON that Google Cloud Logging and Error Reporting read from stdout. */
export class GcpFormatter extends EncodingFormatter {
  constructor(options: GcpFormatterOptions = {}) {
    super(lineEncoder(gcpFormat(options)));
  }
}

const SEVERITIES = ["DEBUG", "DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL"];
const SPECIAL = "logging.googleapis.com/";

function gcpFormat(options: GcpFormatterOptions): LineFormat {
  const firstOf = (...names: string[]): string | undefined =>
    names.map((name) => environment()[name]).find(Boolean);
  const {
    projectId = firstOf("GOOGLE_CLOUD_PROJECT", "GCLOUD_PROJECT", "GCP_PROJECT"),
    service = firstOf("K_SERVICE", "CLOUD_RUN_JOB", "GAE_SERVICE"),
    version = firstOf("K_REVISION", "GAE_VERSION"),
    // An entry may have 256 KiB, with the labels that the platform adds.
    maximumBytes = 250_000,
  } = options;
  const tracePath = projectId ? `projects/${projectId}/traces/` : "";
  const serviceContext = service ? group({ service, version }) : undefined;
  return {
    syntax: jsonSyntax(),
    opening: (time, rank) => ({ time: isoTime(time), severity: SEVERITIES[rank] }),
    messageKey: "message",
    trace: (traceId, spanId) => ({
      "logging.googleapis.com/trace": tracePath + traceId,
      "logging.googleapis.com/spanId": spanId,
    }),
    request: ({ method, url, status, nanoseconds, clientIp, userAgent }) => ({
      httpRequest: group({
        requestMethod: method,
        requestUrl: url,
        status,
        latency: nanoseconds === undefined ? undefined : `${(nanoseconds / 1e9).toFixed(9)}s`,
        remoteIp: clientIp,
        userAgent,
      }),
    }),
    error: (error) => ({ stack_trace: errorText(error), serviceContext }),
    reserved: [
      ...["timestamp", "timestampSeconds", "timestampNanos", "httpRequest", "stack_trace", "@type"],
      ...["trace_sampled", "labels", "insertId", "operation", "sourceLocation"].map((name) => SPECIAL + name),
    ],
    maximumBytes,
  };
}
