// What the other packages of this repository build on. Not for users: it changes without notice.
export { type Annotated, LOGGED_MEMBERS } from "./capture/annotations.js";
export { kindOf } from "./capture/classify.js";
export { captureError } from "./capture/errors.js";
export type { Class } from "./capture/policies.js";
export {
  type CaptureMode,
  type CaptureSettings,
  captureSettings,
  DEFAULT_CAPTURE,
} from "./capture/settings.js";
export { Snapshot } from "./capture/snapshot.js";
export { entriesOf, groupPairs } from "./capture/summaries.js";
export * from "./context/open-telemetry.js";
export * from "./context/request-context.js";
export { createScope, DISPOSE } from "./context/scope.js";
export { rateLimitedReporter, report } from "./diagnostics/report.js";
export { describeFault, ReportableError } from "./diagnostics/self-log.js";
export * from "./events/captured-error.js";
export * from "./events/event-record.js";
export * from "./events/levels.js";
export * from "./events/plain-values.js";
export * from "./events/shape.js";
export * from "./events/values.js";
export { ByteWriter } from "./formatting/byte-writer.js";
export { type EventEncoder, encoderFor } from "./formatting/formatter.js";
export * from "./formatting/internal.js";
export { eventIdOf } from "./formatting/json/compact-json-formatter.js";
export { quoteJson } from "./formatting/json/json-string.js";
export { JsonValueEncoder, jsonText } from "./formatting/json/value-encoder.js";
export { readJson } from "./formatting/reading/json-values.js";
export { conditionalEnricher } from "./pipeline/enrichers.js";
export { isLevelSwitch } from "./pipeline/level-switch.js";
export { settingsOf } from "./pipeline/logger-configuration.js";
export { Pipeline, type PipelineSettings } from "./pipeline/pipeline.js";
export { PipelineHandle } from "./pipeline/pipeline-handle.js";
export { isLogging, PipelineLogger } from "./pipeline/pipeline-logger.js";
export type { FinalEnricher } from "./pipeline/stages.js";
export type { FilterSwitchLike, PluginTable } from "./plugins/plugin.js";
export * from "./plugins/schemas.js";
export { millisecondsOf, parseTimeSpan } from "./plugins/time-span.js";
export { sharedState } from "./shared-state.js";
export * from "./sinks/batching/internal.js";
export * from "./sinks/internal.js";
export { Departure } from "./sinks/lifetime/closing.js";
export { startAuditing } from "./sinks/managed-sink.js";
export * from "./templates/message-template.js";
export { type Hole, parseTokens, type Token } from "./templates/parse.js";
export { templateFor } from "./templates/template-cache.js";
export * from "./timing/relay.js";
