import type { Enricher } from "@hushlog/logger";
import { activeBaggage, activeSpan } from "@hushlog/logger/internal/context";
import { recordOf } from "@hushlog/logger/internal/events";

/** Arguments of `withSpan`. */
export interface SpanArgs {
  /** Adds the span's name as `OperationName`. */
  readonly includeOperationName?: boolean | undefined;
  /** Adds the span's attributes as `Attributes`. */
  readonly includeTags?: boolean | undefined;
  /** Adds the context's baggage as `Baggage`. */
  readonly includeBaggage?: boolean | undefined;
  /** Adds `TraceFlags`: `Recorded` or `None`. */
  readonly includeTraceFlags?: boolean | undefined;
  /** Other names for the properties. */
  readonly logEventPropertiesNames?:
    | { readonly [Name in "traceId" | "spanId" | "parentId" | "operationName"]?: string | undefined }
    | undefined;
}

/** Adds `TraceId`, `SpanId` and `ParentId` of the active OpenTelemetry span; without one, the request's ids. */
export function withSpan(args: SpanArgs = {}): Enricher {
  const {
    traceId = "TraceId",
    spanId = "SpanId",
    parentId = "ParentId",
    operationName = "OperationName",
  } = args.logEventPropertiesNames ?? {};
  return {
    enrich(event, add) {
      const record = recordOf(event);
      const span = activeSpan();
      const ids = span?.spanContext();
      if (ids !== undefined) record.setTrace(ids.traceId, ids.spanId);
      if (record.traceId !== undefined) add(traceId, record.traceId);
      if (record.spanId !== undefined) add(spanId, record.spanId);
      const baggage = args.includeBaggage ? activeBaggage() : undefined;
      if (baggage !== undefined) add("Baggage", baggage);
      if (span === undefined) return;
      const parent = span.parentSpanContext?.spanId ?? span.parentSpanId;
      if (parent !== undefined) add(parentId, parent);
      if (args.includeOperationName && span.name !== undefined) add(operationName, span.name);
      if (args.includeTags && span.attributes !== undefined) add("Attributes", span.attributes, true);
      if (args.includeTraceFlags) add("TraceFlags", span.spanContext().traceFlags & 1 ? "Recorded" : "None");
    },
  };
}
