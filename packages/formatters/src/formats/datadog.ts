import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { errorText } from "@hushlog/logger/internal/rendering";
import { environment } from "@hushlog/logger/internal/runtime";
import { lineEncoder } from "../lines/line-encoder.js";
import { group, type LineFormat, type LineOptions } from "../lines/line-format.js";
import { jsonSyntax } from "../lines/syntax.js";
import { isoTime } from "../lines/time.js";

/** Options of `DatadogFormatter`. */
export interface DatadogFormatterOptions extends LineOptions {
  /** The service's name; else `DD_SERVICE`. */
  readonly service?: string | undefined;
  /** Such as `production`; else `DD_ENV`. */
  readonly environment?: string | undefined;
  /** The service's version; else `DD_VERSION`. */
  readonly version?: string | undefined;
}

/** Writes JSON with Datadog's reserved and standard attributes. */
export class DatadogFormatter extends EncodingFormatter {
  constructor(options: DatadogFormatterOptions = {}) {
    super(lineEncoder(datadogFormat(options)));
  }
}

// Datadog reads a status by its first letters, and would take "fatal" for an emergency.
const STATUSES = ["debug", "debug", "info", "warn", "error", "critical"];

function datadogFormat(options: DatadogFormatterOptions): LineFormat {
  const {
    service = environment().DD_SERVICE || undefined,
    environment: stage = environment().DD_ENV || undefined,
    version = environment().DD_VERSION || undefined,
    // The Agent splits a line of over 256 KB, and its parts are no longer JSON.
    maximumBytes = 250_000,
  } = options;
  return {
    syntax: jsonSyntax(),
    opening: (time, rank) => ({ timestamp: isoTime(time), status: STATUSES[rank] }),
    messageKey: "message",
    constants: { service, "dd.env": stage, "dd.version": version },
    trace: (traceId, spanId) => ({
      "dd.trace_id": decimalId(traceId),
      "dd.span_id": decimalId(spanId),
      trace_id: traceId,
      span_id: spanId,
    }),
    request: ({ method, url, status, nanoseconds, id, clientIp, userAgent }) => ({
      http: group({ method, url, status_code: status, request_id: id, useragent: userAgent }),
      "network.client.ip": clientIp,
      duration: nanoseconds,
    }),
    error: (error) => ({
      error: group({ kind: error.type, message: error.message, stack: errorText(error) }),
    }),
    // What Datadog's preprocessing takes for the source, host, date, message, status, service or trace.
    reserved: `ddsource ddtags host hostname syslog.hostname @timestamp _timestamp Timestamp eventTime date
      published_date syslog.timestamp msg log severity level syslog.severity syslog.appname dd.service
      contextMap.dd error`.split(/\s+/),
    nestsAtDots: true,
    renames: new Map([["SourceContext", "logger.name"]]),
    maximumBytes,
  };
}

/** Datadog's own ids are the low 64 bits of the W3C ones, in decimal. */
function decimalId(id: string | undefined): string | undefined {
  return id !== undefined && /^[\da-f]+$/i.test(id) ? String(BigInt(`0x${id.slice(-16)}`)) : undefined;
}
