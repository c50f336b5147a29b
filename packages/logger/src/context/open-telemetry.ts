/** The optional members are those of the SDK's spans; `parentSpanId` is its first version's. */
export interface OpenTelemetrySpan {
  spanContext(): {
    traceId: string;
    spanId: string;
    traceFlags: number;
    traceState?: { serialize(): string };
  };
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

/** Undefined without OpenTelemetry, and for the all-zero span that it uses while tracing is off. */
export function activeSpan(): OpenTelemetrySpan | undefined {
  const span = activeValue(SPAN) as OpenTelemetrySpan | undefined;
  const ids = span?.spanContext();
  return ids !== undefined && TRACE_ID.test(ids.traceId) && SPAN_ID.test(ids.spanId) ? span : undefined;
}

export function activeBaggage(): Record<string, string> | undefined {
  const entries = (activeValue(BAGGAGE) as Baggage | undefined)?.getAllEntries();
  return entries && Object.fromEntries(entries.map(([key, { value }]) => [key, value]));
}

function activeValue(key: symbol): unknown {
  return (globalThis as Registry)[API]?.context?.active().getValue(key);
}
