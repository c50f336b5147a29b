import type { Enricher } from "@hushlog/logger";
import { recordOf } from "@hushlog/logger/internal";

/** Arguments of `withSpan`. */
export interface SpanOptions {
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

/** The optional members are those of the SDK's spans; `parentSpanId` is its first version's. */
interface Span {
  spanContext(): { traceId: string; spanId: string; traceFlags: number };
  readonly name?: string;
  readonly attributes?: object;
  readonly parentSpanContext?: { spanId: string };
  readonly parentSpanId?: string;
}

interface Baggage {
  getAllEntries(): [string, { value: string }][];
}

interface Registry {
  readonly [API]?: { context?: { active(): { getValue(key: symbol): unknown } } };
}

// Every copy of `@opentelemetry/api` 1.x meets under these keys, so we need not load the package.
const API: unique symbol = Symbol.for("opentelemetry.js.api.1");
const SPAN = Symbol.for("OpenTelemetry Context Key SPAN");
const BAGGAGE = Symbol.for("OpenTelemetry Baggage Key");

const TRACE_ID = /^(?!0+$)[\da-f]{32}$/i;
const SPAN_ID = /^(?!0+$)[\da-f]{16}$/i;

/** Adds `TraceId`, `SpanId` and `ParentId` of the active OpenTelemetry span; without one, the request's ids. */
export function withSpan(options: SpanOptions = {}): Enricher {
  const {
    traceId = "TraceId",
    spanId = "SpanId",
    parentId = "ParentId",
    operationName = "OperationName",
  } = options.logEventPropertiesNames ?? {};
  return {
    enrich(event, add) {
      const record = recordOf(event);
      const context = (globalThis as Registry)[API]?.context?.active();
      const span = context?.getValue(SPAN) as Span | undefined;
      const ids = span?.spanContext();
      const isValid = ids !== undefined && TRACE_ID.test(ids.traceId) && SPAN_ID.test(ids.spanId);
      if (isValid) {
        record.traceId = ids.traceId;
        record.spanId = ids.spanId;
      }
      if (record.traceId !== undefined) add(traceId, record.traceId);
      if (record.spanId !== undefined) add(spanId, record.spanId);
      const baggage = options.includeBaggage
        ? (context?.getValue(BAGGAGE) as Baggage | undefined)
        : undefined;
      if (baggage !== undefined) {
        add("Baggage", Object.fromEntries(baggage.getAllEntries().map(([key, { value }]) => [key, value])));
      }
      if (span === undefined || !isValid) return;
      const parent = span.parentSpanContext?.spanId ?? span.parentSpanId;
      if (parent !== undefined) add(parentId, parent);
      if (options.includeOperationName && span.name !== undefined) add(operationName, span.name);
      if (options.includeTags && span.attributes !== undefined) add("Attributes", span.attributes, true);
      if (options.includeTraceFlags) add("TraceFlags", ids.traceFlags & 1 ? "Recorded" : "None");
    },
  };
}
