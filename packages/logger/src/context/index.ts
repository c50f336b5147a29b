export type { HeldValues } from "./frames.js";
export {
  configurationCount,
  configurationsSince,
  currentFlow,
  holdConfiguration,
  holdInFlow,
} from "./held-data.js";
export { sendQueuedIn } from "./isolate-requests.js";
export { activeBaggage, activeSpan } from "./open-telemetry.js";
export {
  currentRequest,
  lastingContext,
  openRequest,
  outsideRequests,
  pushedContext,
  type RequestContext,
  type RequestInput,
  type RequestRunner,
} from "./request-context.js";
