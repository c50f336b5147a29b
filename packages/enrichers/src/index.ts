export { type CallerInfoArgs, withCallerInfo } from "./caller/caller-info.js";
export { type ExceptionDetailsArgs, withExceptionDetails } from "./exception-details.js";
export {
  type EnvironmentVariableArgs,
  withEnvironmentName,
  withEnvironmentUserName,
  withEnvironmentVariable,
  withMachineName,
  withProcessId,
  withProcessName,
  withThreadId,
  withThreadName,
} from "./host.js";
export { withMemoryUsage } from "./memory.js";
export { plugin } from "./plugin.js";
export { type SpanArgs, withSpan } from "./span.js";
