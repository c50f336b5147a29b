export { argumentReader, type DeclaredArguments, oneOf, warnOfUnknownOptions } from "./arguments.js";
export {
  allocateBytes,
  base64Of,
  bytesOfBase64,
  bytesOfHex,
  putUtf8,
  textOfUtf8,
  utf8Encoder,
  utf8Length,
  utf8Of,
} from "./bytes.js";
export { detached, interned } from "./detached.js";
export { type DiagnosticMasker, maskDiagnosticsWith } from "./diagnostic-masker.js";
export { canEnterFlows, createFlowStorage, type FlowStorage } from "./flows.js";
export { builtin, environment, neededBuiltin, nodeProcess, unsupported } from "./host.js";
export { ipVersion } from "./ip-address.js";
export { isRunning } from "./is-running.js";
export { lengthOf } from "./length-of.js";
export { makeFolder } from "./make-folder.js";
export { nearMiss, suggestion } from "./nearest.js";
export { randomHex, randomUuid } from "./random.js";
export { removeFile } from "./remove-file.js";
export { replaceMethod } from "./replace-method.js";
export { rateLimitedReporter, report, reportMasked, reportOnce } from "./report.js";
export { savedText, type TextLibraries } from "./saved-text.js";
export { createScope } from "./scope.js";
export { describeFault, ReportableError } from "./self-log.js";
export { sharedState } from "./shared-state.js";
export { millisecondsOf, parseTimeSpan } from "./time-span.js";
export { LONGEST_TIMER_MS, realTimers, sleep } from "./timers.js";
export { parseTimestamp } from "./timestamp.js";
export { instantiate, wasmMemory } from "./web-assembly.js";
