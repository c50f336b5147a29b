export { makeFolder } from "./make-folder.js";
export { nearMiss, suggestion } from "./nearest.js";
export { rateLimitedReporter, report } from "./report.js";
export { createScope } from "./scope.js";
export { describeFault, ReportableError } from "./self-log.js";
export { sharedState } from "./shared-state.js";
export { TextEncoder } from "./text-encoder.js";
export { millisecondsOf, parseTimeSpan } from "./time-span.js";
export { LONGEST_TIMER_MS, realTimers, sleep } from "./timers.js";
