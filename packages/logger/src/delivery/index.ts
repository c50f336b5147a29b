export { Account } from "./account.js";
export { Departure } from "./closing.js";
export { combineSinks, tryEmit } from "./combined-sink.js";
export { addRows } from "./delivery-report.js";
export { isDraining, isEcho, runDelivery } from "./echoes.js";
export { type ManagedSink, manage, startAuditing, withEmit } from "./managed-sink.js";
export { restrictedSink, warnOfUnknownArguments } from "./restricted-sink.js";
