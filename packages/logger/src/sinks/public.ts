export type { Sinks } from "./combined-sink.js";
export { type DiagnosticTraceSinkArgs, diagnosticTraceSink } from "./diagnostic-trace-sink.js";
export { type InMemorySink, type InMemorySinkArgs, inMemorySink } from "./in-memory-sink.js";
export { type CrashLoggingOptions, logCrashes } from "./lifetime/crash-logging.js";
export type { DeliveryOptions, DeliveryReport } from "./lifetime/delivery-report.js";
export type { SinkStats } from "./managed-sink.js";
export type { SinkOptions } from "./restricted-sink.js";
export type { Sink } from "./sink.js";
export { type HoldUntilErrorSinkArgs, holdUntilErrorSink } from "./volume/hold-until-error-sink.js";
export { type RepeatLimitSinkArgs, repeatLimitSink } from "./volume/repeat-limit-sink.js";
export { type SampleSinkArgs, sampleSink } from "./volume/sample-sink.js";
export {
  type AsyncSinkArgs,
  type AsyncSinkInspector,
  type AsyncSinkMonitor,
  asyncSink,
} from "./wrappers/async-sink.js";
export { conditionalSink } from "./wrappers/conditional-sink.js";
export { type FallbackChainSinkArgs, fallbackChainSink } from "./wrappers/fallback-chain-sink.js";
export { type LoggerSinkArgs, loggerSink } from "./wrappers/logger-sink.js";
