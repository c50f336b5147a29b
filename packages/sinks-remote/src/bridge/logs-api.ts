// What is used of OpenTelemetry's logs API, which need not be loaded: its copies meet under global keys.

/** OpenTelemetry's `LoggerProvider`. */
export interface LoggerProviderLike {
  getLogger(name: string): { emit(record: object): void };
  forceFlush?(): Promise<unknown>;
}

export interface SpanIds {
  readonly traceId?: string;
  readonly spanId?: string;
  readonly traceFlags?: number;
}

const LOGS_API = Symbol.for("io.opentelemetry.js.api.logs");
const API_VERSION = 1;
const SPAN = Symbol.for("OpenTelemetry Context Key SPAN");

/** Undefined until the app's SDK has started. */
export function globalProvider(): LoggerProviderLike | undefined {
  return (globalThis as { [LOGS_API]?(version: number): LoggerProviderLike })[LOGS_API]?.(API_VERSION);
}

/** A `Context` that holds the event's own span, or none: by the time it is sent, another may be active. */
export function contextOf({ traceId, spanId, traceFlags = 0 }: SpanIds): object {
  const span = { spanContext: () => ({ traceId, spanId, traceFlags }) };
  return contextWith(new Map(traceId && spanId ? [[SPAN, span]] : []));
}

function contextWith(values: ReadonlyMap<symbol, unknown>): object {
  const setValue = (key: symbol, value?: unknown): object => contextWith(new Map(values).set(key, value));
  return {
    getValue: (key: symbol) => values.get(key),
    setValue,
    deleteValue: (key: symbol) => setValue(key),
  };
}
