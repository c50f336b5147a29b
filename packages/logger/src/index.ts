export {
  asScalar,
  byTransforming,
  toMaximumCollectionCount,
  toMaximumDepth,
  toMaximumStringLength,
} from "./capture/policies.js";
export type { CaptureLimits, DestructuringPolicy } from "./capture/settings.js";
export { fromLogContext, LogContext } from "./context/log-context.js";
export type { Scope } from "./context/scope.js";
export { SelfLog } from "./diagnostics/self-log.js";
export type { LogLevel } from "./events/levels.js";
export type { LogEvent, LoggedError } from "./events/log-event.js";
export type { PropertyValue } from "./events/plain-values.js";
export * from "./formatting/public.js";
export { atLevel, withProperty } from "./pipeline/enrichers.js";
export { LevelSwitch } from "./pipeline/level-switch.js";
export { Log } from "./pipeline/log.js";
export type { Logger, LogMethod } from "./pipeline/logger.js";
export { LoggerConfiguration } from "./pipeline/logger-configuration.js";
export type { AddProperty, Enricher, Filter } from "./pipeline/stages.js";
export { plugin } from "./plugins/built-in.js";
export type { ArgumentSchema, Plugin, PluginContext, PluginEntry } from "./plugins/plugin.js";
export type { TimeSpan } from "./plugins/time-span.js";
export * from "./sinks/batching/public.js";
export * from "./sinks/public.js";
export * from "./timing/public.js";
