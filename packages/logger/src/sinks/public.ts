export type { Sinks } from "./combined-sink.js";
export { type DiagnosticTraceOptions, diagnosticTraceSink } from "./diagnostic-trace-sink.js";
export { type InMemorySink, type InMemorySinkOptions, inMemorySink } from "./in-memory-sink.js";
export { type CrashLoggingOptions, logCrashes } from "./lifetime/crash-logging.js";
export type { DeliveryOptions, DeliveryReport } from "./lifetime/delivery-report.js";
export type { SinkStats } from "./managed-sink.js";
export type { SinkOptions } from "./restricted-sink.js";
export type { Sink } from "./sink.js";
export { type HoldUntilErrorOptions, holdUntilErrorSink } from "./volume/hold-until-error-sink.js";
export { type RepeatLimitOptions, repeatLimitSink } from "./volume/repeat-limit-sink.js";
export { type SampleSinkOptions, sampleSink } from "./volume/sample-sink.js";
export {
  type AsyncSinkInspector,
  type AsyncSinkMonitor,
  type AsyncSinkOptions,
  asyncSink,
} from "./wrappers/async-sink.js";
export { conditionalSink } from "./wrappers/conditional-sink.js";
export { type FallbackChainOptions, fallbackChainSink } from "./wrappers/fallback-chain-sink.js";
export { type LoggerSinkOptions, loggerSink } from "./wrappers/logger-sink.js";
