export { type BatchedSink, type BatchingSinkArgs, batchingSink } from "./batching-sink.js";
