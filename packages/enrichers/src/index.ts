export { type CallerInfoOptions, withCallerInfo } from "./caller/caller-info.js";
export { type ExceptionDetailsOptions, withExceptionDetails } from "./exception-details.js";
export {
  type EnvironmentVariableOptions,
  withEnvironmentName,
  withEnvironmentUserName,
  withEnvironmentVariable,
  withMachineName,
  withProcessId,
  withProcessName,
  withThreadId,
  withThreadName,
} from "./host.js";
export { plugin } from "./plugin.js";
export { type SpanOptions, withSpan } from "./span.js";
