export { type ManagedSink, manage, wrapSink } from "./managed-sink.js";
export { restrictedSink } from "./restricted-sink.js";
export { combineSinks } from "./sink-set.js";
