export {
  asScalar,
  byTransforming,
  toMaximumCollectionCount,
  toMaximumDepth,
  toMaximumErrorSize,
  toMaximumStringLength,
} from "./capture/policies.js";
export type { CaptureLimits, DestructuringPolicy } from "./capture/settings.js";
export { fromLogContext, LogContext } from "./context/log-context.js";
export type { Sinks } from "./delivery/combined-sink.js";
export type { DeliveryOptions, DeliveryReport } from "./delivery/delivery-report.js";
export type { SinkStats } from "./delivery/managed-sink.js";
export type { SinkOptions } from "./delivery/restricted-sink.js";
export type { WritableLike } from "./delivery/streams.js";
export { wrapSink } from "./delivery/wrap-sink.js";
export { fullEvent } from "./events/event-record.js";
export type { Formatter } from "./events/formatter.js";
export type {
  EventChanges,
  FullLogEvent,
  FullLoggedError,
  RenderOptions,
  TemplateHole,
} from "./events/full-log-event.js";
export { LevelSwitch } from "./events/level-switch.js";
export type { LevelName, LogLevel, MinimumLevel } from "./events/levels.js";
export type { LogEvent, LoggedError } from "./events/log-event.js";
export type { Sink } from "./events/sink.js";
export type { AddProperty, Enricher, Filter } from "./events/stages.js";
export {
  CompactJsonFormatter,
  type CompactJsonOptions,
  RenderedCompactJsonFormatter,
} from "./formatting/json/compact-json-formatter.js";
export { JsonFormatter, type JsonFormatterOptions } from "./formatting/json/json-formatter.js";
export { JsonValueFormatter } from "./formatting/json/json-value-formatter.js";
export { parseClef } from "./formatting/reading/read-event.js";
export { MessageTemplateTextFormatter } from "./formatting/text/message-template-text-formatter.js";
export type { TextFormatterOptions } from "./formatting/text/output-template.js";
export { type CrashLoggingOptions, logCrashes } from "./operations/crash-logging.js";
export { Operation, type OperationOptions, type OperationStarter } from "./operations/operation.js";
export type { TimedOperation } from "./operations/timed-operation.js";
export { atLevel, withProperty } from "./pipeline/enrichers.js";
export { Log } from "./pipeline/log.js";
export type { ChildOptions, FullLogger, Logger, LogMethod } from "./pipeline/logger.js";
export { LoggerConfiguration } from "./pipeline/logger-configuration.js";
export { plugin } from "./plugins/built-in.js";
export type { ArgumentSchema, Plugin, PluginContext, PluginEntry } from "./plugins/plugin.js";
export type { CultureConventions } from "./rendering/cultures/conventions.js";
export { CultureInfo } from "./rendering/cultures/culture-info.js";
export type { CustomFormatProvider, FormatProvider } from "./rendering/cultures/format-provider.js";
export type { Scope } from "./runtime/scope.js";
export { SelfLog } from "./runtime/self-log.js";
export type { TimeSpan } from "./runtime/time-span.js";
export { type BatchedSink, type BatchingSinkArgs, batchingSink } from "./sinks/batching/batching-sink.js";
export { type DiagnosticTraceSinkArgs, diagnosticTraceSink } from "./sinks/diagnostic-trace-sink.js";
export type { EventQuery } from "./sinks/event-query.js";
export {
  type InMemorySink,
  type InMemorySinkArgs,
  inMemorySink,
  type SearchableSink,
} from "./sinks/in-memory-sink.js";
export { type StreamSinkArgs, streamSink } from "./sinks/stream-sink.js";
export { type HoldUntilErrorSinkArgs, holdUntilErrorSink } from "./sinks/volume/hold-until-error-sink.js";
export { type RepeatLimitSinkArgs, repeatLimitSink } from "./sinks/volume/repeat-limit-sink.js";
export { type SampleSinkArgs, sampleSink } from "./sinks/volume/sample-sink.js";
export {
  type AsyncSinkArgs,
  type AsyncSinkInspector,
  type AsyncSinkMonitor,
  asyncSink,
} from "./sinks/wrappers/async-sink.js";
export { conditionalSink } from "./sinks/wrappers/conditional-sink.js";
export { type FallbackChainSinkArgs, fallbackChainSink } from "./sinks/wrappers/fallback-chain-sink.js";
export { type LoggerSinkArgs, loggerSink } from "./sinks/wrappers/logger-sink.js";
export type { ColorRule } from "./themes/color-rules.js";
export type { ThemeRole } from "./themes/roles.js";
export type { Style, StyleDescription, ThemeColor } from "./themes/style.js";
export { Theme, type ThemeOptions, type ThemeStyles } from "./themes/theme.js";
export { type PropertyValue, typeTagOf } from "./values/plain-values.js";
