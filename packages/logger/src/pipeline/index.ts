export { conditionalEnricher } from "./enrichers.js";
export { formattedCall } from "./formatted-call.js";
export { settingsOf } from "./logger-configuration.js";
export { Pipeline, type PipelineSettings } from "./pipeline.js";
export { PipelineHandle } from "./pipeline-handle.js";
export { isLogging, PipelineLogger } from "./pipeline-logger.js";
