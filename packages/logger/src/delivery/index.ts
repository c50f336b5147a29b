export { Account } from "./account.js";
export { Departure } from "./closing.js";
export { combineSinks } from "./combined-sink.js";
export { type ManagedSink, manage, startAuditing } from "./managed-sink.js";
export { restrictedSink, warnOfUnknownArguments } from "./restricted-sink.js";
