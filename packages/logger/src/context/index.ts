export { sendQueuedIn } from "./isolate-requests.js";
export { activeBaggage, activeSpan } from "./open-telemetry.js";
export {
  currentRequest,
  lastingContext,
  openRequest,
  pushedContext,
  type RequestContext,
  type RequestRunner,
} from "./request-context.js";
