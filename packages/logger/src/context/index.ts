export { activeBaggage, activeSpan } from "./open-telemetry.js";
export { currentRequest, openRequest, type RequestContext, type RequestRunner } from "./request-context.js";
