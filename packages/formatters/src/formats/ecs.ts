import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { environment } from "@hushlog/logger/internal/runtime";
import { NODE_LEVELS } from "../lines/levels.js";
import { lineEncoder } from "../lines/line-encoder.js";
import type { LineFormat, LineOptions } from "../lines/line-format.js";
import { processIdentity } from "../lines/process-identity.js";
import { jsonSyntax } from "../lines/syntax.js";
import { isoTime } from "../lines/time.js";
import { ECS_VERSION, ecsError, ecsRequest } from "./ecs-fields.js";

/** Options of `EcsFormatter`. */
export interface EcsFormatterOptions extends LineOptions {
  /** `service.name` and `event.dataset`; else `ELASTIC_APM_SERVICE_NAME`. */
  readonly service?: string | undefined;
  /** `service.environment`; else `ELASTIC_APM_ENVIRONMENT`. */
  readonly environment?: string | undefined;
  /** `service.version`; else `ELASTIC_APM_SERVICE_VERSION`. */
  readonly version?: string | undefined;
}

/** Writes the Elastic Common Schema as Elastic's formatters for Node.js do. */
export class EcsFormatter extends EncodingFormatter {
  constructor(options: EcsFormatterOptions = {}) {
    super(lineEncoder(ecsFormat(options)));
  }
}

function ecsFormat(options: EcsFormatterOptions): LineFormat {
  const {
    service = environment().ELASTIC_APM_SERVICE_NAME || undefined,
    environment: stage = environment().ELASTIC_APM_ENVIRONMENT || undefined,
    version = environment().ELASTIC_APM_SERVICE_VERSION || undefined,
    maximumBytes,
  } = options;
  const { pid, hostname } = processIdentity();
  return {
    syntax: jsonSyntax(),
    opening: (time, rank) => ({ "@timestamp": isoTime(time), "log.level": NODE_LEVELS[rank] }),
    messageKey: "message",
    constants: {
      "ecs.version": ECS_VERSION,
      "process.pid": pid,
      "host.hostname": hostname,
      ...(service !== undefined && { "service.name": service, "event.dataset": service }),
      ...(stage !== undefined && { "service.environment": stage }),
      ...(version !== undefined && { "service.version": version }),
    },
    trace: (traceId, spanId) => ({ "trace.id": traceId, "span.id": spanId }),
    request: (request) => ({ ...ecsRequest(request), "event.duration": request.nanoseconds }),
    error: ecsError,
    // An index refuses a document that has one of Elasticsearch's own fields, or text where it maps an object.
    reserved: ["error", "_id", "_index", "_source", "_routing"],
    objects: `agent client cloud container data_stream destination device email event file group http labels
      network organization server service source transaction url user user_agent`.split(/\s+/),
    nestsAtDots: true,
    renames: new Map([["SourceContext", "log.logger"]]),
    maximumBytes,
  };
}
